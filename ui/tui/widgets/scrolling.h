#pragma once

#include "ui/tui/runtime/draw.h"
#include "ui/tui/runtime/input.h"

/* Moves a position from 0 to `last` for the arrow, paging and vi keys and the wheel. */
bool scroll_by_event(const Event *event, size_t *position, size_t last, int page_rows);

/* Steps of a cursor beside plain numbers of rows; either may be negated. */
enum { BY_PAGE = INT32_MAX - 1, BY_ALL_ROWS = INT32_MAX };

/* Where a cursor among `count` rows, at least one, stands after the step. */
size_t cursor_after(size_t cursor, int step, int page_rows, size_t count);

/* The top row, once `first`, of a window of `rows` that shows the cursor; 0 < rows ≤ count. */
size_t scroll_to_cursor(size_t first, size_t cursor, size_t rows, size_t count);

/* Says on the lower edge of a box that there is more below. */
void draw_more_sign(Rect box);
