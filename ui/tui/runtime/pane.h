/* The parts of a view. With room each has a frame, which carries its title and keys; without, a
 * rule or an empty row is all that parts them. */
#pragma once

#include "ui/tui/runtime/draw.h"

bool panes_are_framed(void);

/* The columns that a pane's frame takes; 0 where there is none. */
int pane_frame_width(void);

/* Each cuts a pane off the area, with what parts it from the rest. `width` includes that, and
 * `rows` does not. */
Rect pane_cut_right(Rect *area, int width);
Rect pane_cut_top(Rect *area, int rows);
Rect pane_cut_bottom(Rect *area, int rows);

/* What pane_open would return. */
Rect pane_inside(Rect pane);

/* Draws any frame, and returns its inside. `keys`, which may be NULL, are pairs of key and word
 * with two spaces between pairs; those that do not fit are left out. */
Rect pane_open(Rect pane, const char *title, const char *keys);

/* The same for a plot, whose title moves to the frame if there is one. `panel` may be NULL. */
Rect pane_open_for(Rect pane, Panel *panel, const char *keys);

/* A pane that holds nothing but the plot. */
void pane_draw_panel(Rect pane, Panel *panel, const char *keys, Context *context);
