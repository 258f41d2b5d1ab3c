/* Reads a sample sheet, a GEO series matrix or a CLS file, and matches it to a table's samples. */
#pragma once

#include "src/design/design.h"
#include "src/text/text_rows.h"

MUST_CHECK bool sheet_read(Lines *lines, TextRows *sheet, Arena *memory, Context *context);

/* Finds each sample's row. The design gets the sheet's other columns, and its order.
 * `options` are by LoadOptionId. */
MUST_CHECK bool sheet_attach(const TextRows *sheet, const char *const *options, const Table *table,
                             Design *design, Context *context);

/* A GEO series matrix serves as the sheet of its series' supplementary table. */
bool starts_like_series_matrix(const char *text);

/* A row for each sample: its accession, title, descriptions and characteristics. */
MUST_CHECK bool geo_sheet_read(Lines *lines, TextRows *sheet, Arena *memory, Context *context);

/* A CLS file goes with GCT: a class, or a number, for each sample in the table's order. */
bool starts_like_cls(const char *text);
bool sheet_is_cls(const TextRows *sheet);

/* Gives the design the labels as its only column. */
MUST_CHECK bool cls_attach(const TextRows *sheet, const Table *table, Design *design,
                           Context *context);
