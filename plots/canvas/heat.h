/* A heat map in cells. Rows or columns that outnumber the cells are averaged. */
#pragma once

#include "plots/canvas/pen.h"

/* Uses the rows from `top` down, and sets the canvas's data area. */
void draw_heat_map(const Pen *pen, const Panel *panel, size_t top);
