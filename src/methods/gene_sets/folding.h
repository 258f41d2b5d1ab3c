/* One finding, one row: a set that shares most of its genes with a better one folds under it. */
#pragma once

#include "src/methods/gene_sets/membership.h"

typedef struct {
    const Membership *of_sets; /* each set's units */
    size_t unit_count;
    const size_t *sets; /* those to fold, best first */
    size_t count;
    double share; /* of the smaller set, which the genes in both must exceed; 1 folds nothing */
    /* Whether two of `sets`, by position, can be one finding. NULL for always. */
    bool (*agree)(const void *user_data, size_t better, size_t worse);
    const void *user_data;
} FoldRequest;

/* Sets each entry of `under` to the position of the best set that this one folds under, or to
 * NO_INDEX. A folded set has none under it, so no chain joins sets that share nothing. */
MUST_CHECK bool fold_sets(const FoldRequest *request, size_t *under, Context *context);
