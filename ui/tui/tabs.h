#pragma once

#include "ui/tui/state/app.h"

/* The views' numbers and titles, shortened as far as the line demands. */
void tabs_draw(App *app, Rect line);
