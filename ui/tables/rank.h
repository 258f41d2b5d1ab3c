#pragma once

#include "ui/tables/output.h"

/* The listed genes with their scores. Its columns have an entry for every gene of the data set, so
 * that more can be added with listing_add. */
MUST_CHECK bool list_ranked_genes(Analysis *analysis, Listing *listing, Context *context);

/* Notices each ranking flag that the stages (ending with NULL) did not read, and which would
 * otherwise be ignored in silence: "--nu has no effect `where`". */
void report_unused(const Analysis *analysis, const Stage *const *stages, const char *where,
                   Context *context);

/* As rank_output, without the tables that only the Wald score has. */
extern const Output ranked_genes_output;
