/* Infers a table's layout: first its header, then what a row holds, then each column's use. */
#pragma once

#include "src/formats/layout/table_layout.h"

/* Looks at the rows that follow, and leaves them to be read again. `layout` starts as {0}. */
MUST_CHECK bool layout_find(Lines *lines, FormatHints hints, const Guidance *guidance,
                            TableLayout *layout, Context *context);
