#pragma once

#include "src/base/context.h"
#include "src/formats/table.h"

/* The last step for a table of any format: gives its samples distinct names, finds its symbols
 * and descriptions, and tells of repeated names, missing values and columns that are no samples. */
MUST_CHECK bool table_review(Table *table, const char *name, Context *context);

/* "2-Sep" or "2024-09-02", which was the gene SEPT2 before a spreadsheet saw it. */
bool name_is_date(const char *name);
