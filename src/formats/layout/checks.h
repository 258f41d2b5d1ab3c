/* Refuses tables that would read as genes by samples, and are not. */
#pragma once

#include "src/formats/layout/table_layout.h"

MUST_CHECK bool layout_check_genes_in_rows(const TableLayout *layout, const char *const *options,
                                           Context *context);
