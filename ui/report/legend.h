/* A workbook's first sheet, which says what the others hold and how they were made. */
#pragma once

#include "src/base/listing.h"
#include "ui/tables/columns.h"

typedef struct {
    const char *part, *item, *text;
} LegendLine;

/* Start one as {0}. It borrows its texts. A lack of memory shows in the context. */
typedef struct {
    LegendLine *lines;
    size_t count;
} WorkbookLegend;

/* `item` may be NULL. A line that is there already is not repeated. */
void legend_add(WorkbookLegend *legend, LegendLine line, Context *context);
/* What the listing's columns mean. A family of them, such as one for each time, has one line. */
void legend_add_columns(WorkbookLegend *legend, const char *part, const Listing *listing,
                        const TableMeaning *glossary, Context *context);

/* The lines, with those of one part together, in the order in which the parts began. */
Listing legend_listing(const WorkbookLegend *legend, Context *context);
