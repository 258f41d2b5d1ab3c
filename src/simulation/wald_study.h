/* Tables 3 and 4 of Guo et al. (2003), repeated on the model of wald_model.h. */
#pragma once

#include "src/base/listing.h"

/* Means over the data sets, with the paper's figures beside them. The scale of Δ depends on the
 * variances, so SAM's lists are cut at the paper's lengths instead. */
typedef struct {
    Listing null_genes;    /* Table 3: estimated FDRs where the true one is 100% */
    Listing changed_genes; /* Table 4: how many of the called genes did change */
} WaldStudy;

typedef struct {
    size_t data_sets, draws;
    uint64_t seed;
} WaldStudyRequest;

MUST_CHECK bool wald_study(WaldStudyRequest request, WaldStudy *study, Context *context);
