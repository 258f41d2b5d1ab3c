/* The parts of a panel that canvas.c puts together. Private to this folder. */
#pragma once

#include "plots/canvas/pen.h"
#include "plots/description/legend.h"
#include "plots/description/scale.h"

/* layers.c */

/* Fills the canvas's data area. */
void draw_layers(const Pen *pen, const Panel *panel, Scale x, Scale y);
uint32_t marker_glyph(const Pen *pen, Marker marker);
uint32_t shade_glyph(const Pen *pen);

/* heat.c */

/* Uses the rows from `top` down, and sets the canvas's data area. */
void draw_heat_map(const Pen *pen, const Panel *panel, size_t top);

/* key.c */

/* The rows that the legend needs at this width, up to `most`. */
size_t legend_rows(const Pen *pen, const Legend *legend, size_t width, size_t most);
/* Says how many entries did not fit. Returns the width of its last row. */
size_t draw_legend(const Pen *pen, const Legend *legend, size_t column, size_t row, size_t width,
                   size_t rows);
