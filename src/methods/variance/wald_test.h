/* The paper's test that two conditions share (β, σ², α), and its Mahalanobis distance. */
#pragma once

#include "src/methods/variance/fit.h"

/* An entry a pair. Where either fit holds α, both plain fits are compared, on one df fewer. */
typedef struct {
    double *chi2, *df, *p, *distance;
} VarianceWaldTests;

MUST_CHECK bool variance_wald_tests(const GeneCurves *curves, const VarianceFit *fits,
                                    size_t basis_size, VarianceWaldTests *tests, Context *context);
