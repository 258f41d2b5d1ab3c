/* Which columns of a table of annotations hold the symbols and the descriptions. */
#pragma once

#include "src/text/text_rows.h"

typedef struct {
    size_t header_line; /* 0 where there is none */
    size_t width;
    const char **names;         /* "column 3" where it has none */
    size_t symbol, description; /* NO_INDEX where there is none */
    /* Where no heading tells the symbols, the first two columns that look like them. The ids are in
     * one, so the other serves. */
    size_t guesses[2];
    size_t assignment; /* Affymetrix's "accession // symbol // description // ..." */
    bool is_gene_info;
} AnnotationColumns;

/* From the first rows, of which there is at least one. A lack of memory shows in the arena. */
AnnotationColumns annotation_columns(const TextRows *preview, Arena *memory);

/* The column of symbols that goes with ids from the column `ids`, or NO_INDEX. */
size_t symbol_column_for(const AnnotationColumns *columns, size_t ids);

/* False for positions and the like, whose numbers would match numeric ids by chance. */
bool column_may_hold_ids(const AnnotationColumns *columns, size_t column);
