/* Draws one panel into a grid of character cells, at once and with no help from gnuplot. */
#pragma once

#include "plots/canvas/cells.h"
#include "plots/description/figure.h"
#include "src/base/text.h"

/* The cells are in the context's memory. Fails only when that runs out. */
MUST_CHECK bool canvas_draw(const Panel *panel, CanvasOptions options, Canvas *canvas,
                            Context *context);

/* The column of the canvas in which x is drawn, or NO_INDEX where it is out of sight. */
size_t canvas_column_of(const Canvas *canvas, double x);
/* The x in the middle of a column (for a click), or NaN outside the data's columns. */
double canvas_x_at(const Canvas *canvas, size_t column);

/* Adds the canvas as lines of UTF-8 with no colours and no trailing spaces. */
void canvas_add_to_text(const Canvas *canvas, Text *text);
