/* The one table that a biologist wants: each gene's name, q, timing, group, and changes. */
#pragma once

#include "ui/tables/output.h"

MUST_CHECK bool list_gene_summaries(Analysis *analysis, Listing *listing, Context *context);

/* These add columns that `rank` has too, with an entry for each gene of the data set. */
MUST_CHECK bool add_change_columns(Analysis *analysis, Listing *listing, Context *context);
MUST_CHECK bool add_timing_columns(Analysis *analysis, Listing *listing, Context *context);
/* They are NA where there is no test. The analysis has its significance. */
void add_significance_columns(const Analysis *analysis, Listing *listing, Context *context);
