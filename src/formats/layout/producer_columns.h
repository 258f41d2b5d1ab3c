/* Applies a known program's rules to the columns of its table. */
#pragma once

#include "src/formats/layout/table_layout.h"

/* Sets layout->producer, unless the options rule that out. */
MUST_CHECK bool layout_find_producer(TableLayout *layout, const char *const *options,
                                     Context *context);

/* Corrects the guessed uses of the columns. */
void producer_mark_columns(TableLayout *layout, Context *context);
/* NO_INDEX where it has no rule. */
size_t producer_name_column(const TableLayout *layout);

/* Once the columns are settled: what the values are, and which of them are missing. Columns that
 * the user chose against the rules are of no known kind. */
void producer_describe_values(TableLayout *layout, Context *context);
