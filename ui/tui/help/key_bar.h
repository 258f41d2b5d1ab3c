/* The last line of the screen: the keys most needed, as far as they fit. */
#pragma once

#include "ui/tui/state/app.h"

void draw_key_bar(App *app, Rect line);
