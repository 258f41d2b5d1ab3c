/* Decides which column names the rows; in long format, the genes. */
#pragma once

#include "src/formats/layout/table_layout.h"

/* `asked` is --gene-column, or NULL. */
MUST_CHECK bool layout_choose_name_column(TableLayout *layout, const char *asked, Context *context);
