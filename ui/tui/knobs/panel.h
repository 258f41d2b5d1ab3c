/* All of the view's knobs in a column, above the effect of the chosen one. */
#pragma once

#include "ui/tui/state/app.h"

/* Where panes are framed, in the views of the methods. The others need the room more. */
bool knobs_have_panel(const App *app);

/* Cuts what it needs off the right of the area. */
void knob_panel_draw(App *app, Rect *area);

/* The same as a page, for a screen of any size. The knob can be turned while it is open. */
void knob_page_open(App *app);
