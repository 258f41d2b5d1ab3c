/* Finds the row that names the columns, among titles, comments and rows of units or groups. */
#pragma once

#include "src/formats/layout/table_layout.h"

/* `header_line` is --header-line, or NULL. */
MUST_CHECK bool layout_find_header(TableLayout *layout, const Lines *lines, const char *header_line,
                                   Context *context);
