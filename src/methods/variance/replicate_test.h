/* A test that two conditions share μ_W, against how much their replicates differ. Unlike the flip
 * and Wald tests it does not take genes for replicates, so noisy samples do not deceive it. */
#pragma once

#include "src/methods/variance/replicates.h"

typedef struct {
    double *p;      /* an entry a pair; NaN where the pair lacks replicates */
    size_t tested;  /* pairs that have a p */
    size_t partial; /* those of them with times that could not be used */
} ReplicateTests;

/* A pair is compared at the times where both have two series or more, if those are at least half of
 * the times of either one. */
MUST_CHECK bool variance_replicate_tests(const GeneCurves *curves,
                                         const VarianceReplicates *replicates,
                                         ReplicateTests *tests, Context *context);
