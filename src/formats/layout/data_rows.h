/* Walks the rows of data that a layout describes. */
#pragma once

#include "src/formats/layout/table_layout.h"

/* Moves to the next row of data. False at the end and on failure: see lines->failed. */
bool layout_next_row(const TableLayout *layout, Lines *lines, Context *context);
/* Refuses the row if it has `cells` cells and these are too few, or if `rest` holds more. */
MUST_CHECK bool layout_check_width(const TableLayout *layout, Lines *lines, size_t cells,
                                   Cursor rest, Context *context);
