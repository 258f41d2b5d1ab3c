/* What an annotation file gave a table. */
#pragma once

#include "src/formats/table.h"

typedef struct {
    const char *name, *format; /* of the file */
    const char *matched_by;    /* its column or attribute that holds the table's ids */
    size_t matched, with_symbol, with_description; /* rows of the table */
    const char **symbols, **descriptions;          /* one a row; "" where it gives none */
    const Table *plain;                            /* the table without them */
} GeneAnnotation;
