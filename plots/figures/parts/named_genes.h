/* The genes that are picked out in a cloud of all genes. */
#pragma once

#include "plots/description/figure.h"
#include "src/cache/analysis.h"
#include "src/stages/data/genes.h"

/* Marks and names those of --gene, or else the first few of `best`. x and y have a value for each
 * gene of the data set. A kind of plot that uses it has GROUP_PLOT, and is `of_many_genes`. */
MUST_CHECK bool name_genes(Panel *panel, Analysis *analysis, GeneList best, const double *x,
                           const double *y, Context *context);
