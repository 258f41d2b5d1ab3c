/* The laboratory's keys, as actions. */
#pragma once

#include "ui/tui/state/app.h"

void draw_again(App *app, int argument);
void toggle_drawing(App *app, int argument);
