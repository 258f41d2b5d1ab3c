/* Estimates what the genes' errors share: the trend of their size in the level (after Law et al.
 * 2014), each condition's noise, and the correlation within a subject. Genes with no variance have
 * no say in any. */
#pragma once

#include "src/methods/linear/gene_fit.h"

/* `order` has all genes, with those that miss the same cells together. */
MUST_CHECK bool errors_estimate(const LinearModel *model, const ValueMatrix *matrix,
                                const size_t *order, ErrorModel *errors, Context *context);

/* How many genes make about a millisecond's work. */
size_t genes_per_chunk(const LinearModel *model);
