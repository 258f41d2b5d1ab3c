/* The legend, as swatches and names flowing along a few rows. */
#pragma once

#include "plots/canvas/pen.h"
#include "plots/description/legend.h"

/* The rows that the legend needs at this width, up to `most`. */
size_t legend_rows(const Pen *pen, const Legend *legend, size_t width, size_t most);
/* Says how many entries did not fit. Returns the width of its last row. */
size_t draw_legend(const Pen *pen, const Legend *legend, size_t column, size_t row, size_t width,
                   size_t rows);
