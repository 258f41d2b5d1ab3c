/* A table with a row a gene or a row a sample. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

MUST_CHECK bool matrix_read(Lines *lines, TableLayout *layout, Table *table, Context *context);
