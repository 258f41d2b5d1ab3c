/* The view's knobs on one line, with the rest behind "more…" until one of those has the focus. */
#pragma once

#include "ui/tui/state/app.h"

/* Cuts the rows that it needs off the bottom of the area. */
void knobs_draw(App *app, Rect *area);

/* Moves the focus to the first knob, if it is on one that folds away. */
void knobs_fold(App *app);
