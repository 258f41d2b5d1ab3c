/* The line that counts a view's discoveries against the truth. */
#pragma once

#include "ui/tui/state/app.h"

/* Cuts a row off the top of the area, wherever a truth is known. */
void truth_line_draw(App *app, Rect *area);
