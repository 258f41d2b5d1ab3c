#pragma once

#include "ui/tui/runtime/draw.h"
#include "ui/tui/runtime/input.h"

/* Moves a position from 0 to `last` for the arrow, paging and vi keys and the wheel. */
bool scroll_by_event(const Event *event, size_t *position, size_t last, int page_rows);

/* The top row, once `first`, of a window of `rows` that shows the cursor; 0 < rows ≤ count. */
size_t scroll_to_cursor(size_t first, size_t cursor, size_t rows, size_t count);

/* Says on the lower edge of a box that there is more below. */
void draw_more_sign(Rect box);
