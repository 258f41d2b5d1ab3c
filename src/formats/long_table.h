/* Long format: a row for each gene in each sample. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

MUST_CHECK bool long_table_read(Lines *lines, TableLayout *layout, Table *table, Context *context);
