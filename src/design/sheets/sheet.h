/* Reads a sample sheet, and matches its rows to a table's samples. */
#pragma once

#include "src/design/design.h"
#include "src/text/text_rows.h"

MUST_CHECK bool sheet_read(Lines *lines, TextRows *sheet, Arena *memory, Context *context);

/* Finds each sample's row. The design gets the sheet's other columns, and its order.
 * `options` are by LoadOptionId. */
MUST_CHECK bool sheet_attach(const TextRows *sheet, const char *const *options, const Table *table,
                             Design *design, Context *context);
