/* The ways of writing that a comparison and a sweep share. */
#pragma once

#include "src/base/listing.h"
#include "src/base/number.h"
#include "src/stages/comparison/agreement.h"

static inline Column rank_column(const char *key, const double *ranks) {
    return (Column){.key = key, .kind = COLUMN_INTEGER, .numbers = ranks};
}

/* Adds the columns of one agreement a row. */
MUST_CHECK bool listing_add_agreements(Listing *listing, const Agreement *agreements,
                                       Context *context);

/* Three decimals, or "NA". */
NumberText correlation_text(double correlation);

/* Ends a line for people with the gene's name and symbol. */
void text_add_gene_line(Text *text, const Dataset *data, size_t gene);
