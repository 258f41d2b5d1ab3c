/* One worksheet of a workbook. */
#pragma once

#include "src/base/listing.h"

typedef struct {
    const char *name; /* any text; settle_tab_names gives what its tab says */
    Listing listing;
    bool is_prose; /* its text wraps, where a table's heads would filter */
} WorkbookTab;

/* Makes the names such as a spreadsheet accepts: short, different, and without some marks. A name
 * keeps its form before a later one. */
void settle_tab_names(WorkbookTab *tabs, size_t count, Arena *memory);
