/* Where panes are framed, all of the view's knobs stand in a column, above the effect of the chosen
 * one. */
#pragma once

#include "ui/tui/state/app.h"

/* Cuts what it needs off the right of the area. */
void knob_panel_draw(App *app, Rect *area);

/* The same as a page, for a screen of any size. The knob can be turned while it is open. */
void knob_page_open(App *app);
