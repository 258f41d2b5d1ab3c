/* MB for several conditions: a ratio of two determinants, |A0 + nu Lambda| / |B0 + nu Lambda|. */
#pragma once

#include "src/methods/bayes/pooled.h"

/* A0 and B0 are kept whitened and tridiagonal, so that a new nu factorises nothing. */
typedef struct {
    const Reduction *reduction; /* borrowed, as is the pool */
    const Pooled *pooled;
    double *bands;    /* a gene: A0's diagonal and squared off-diagonal, then B0's */
    double *constant; /* the terms of MB that do not depend on nu */
} MultiSample;

MUST_CHECK bool multi_sample_build(const Reduction *reduction, const Pooled *pooled, double p,
                                   MultiSample *result, Context *context);

MUST_CHECK bool multi_sample_mb(const MultiSample *cached, CovariancePrior moderation, double *mb,
                                Context *context);
