/* The rows above and below a header: titles, units, annotations of the samples, and groups. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

/* Takes annotations and groups into a table of genes, and tells of the rows that it skips. */
void label_rows_read(const TableLayout *layout, const Lines *lines, Table *table, Context *context);
