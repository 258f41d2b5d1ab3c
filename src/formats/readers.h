/* The readers behind detect.h, and their parts. Private to this folder. */
#pragma once

#include "src/formats/layout/table_layout.h"
#include "src/formats/table.h"

/* gct.c */

MUST_CHECK bool gct_read(Lines *lines, const Guidance *guidance, Table *table, Context *context);

/* plain_table.c */

/* Reads from the current place on. */
MUST_CHECK bool plain_table_read(Lines *lines, FormatHints hints, const Guidance *guidance,
                                 Table *table, Context *context);

/* matrix.c */

MUST_CHECK bool matrix_read(Lines *lines, TableLayout *layout, Table *table, Context *context);

/* long_table.c */

MUST_CHECK bool long_table_read(Lines *lines, TableLayout *layout, Table *table, Context *context);

/* label_rows.c */

/* Takes annotations and groups into a table of genes, and reports the rows that it skips. */
void label_rows_read(const TableLayout *layout, const Lines *lines, Table *table, Context *context);

/* producer_rules.c */

/* Drops the rows that it rejects, titles the samples, and chooses among strands. */
MUST_CHECK bool producer_finish(const TableLayout *layout, Table *table, Context *context);
