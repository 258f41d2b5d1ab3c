/* What is left of a known program's rules once its table is read. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

/* Drops the rows that it rejects, titles the samples, and chooses among strands. */
MUST_CHECK bool producer_finish(const TableLayout *layout, Table *table, Context *context);
