/* A randomization test that two conditions share μ_W. Unlike the Wald test it does not need W to be
 * normal, only the genes to be independent. */
#pragma once

#include "src/methods/variance/randomization.h"
#include "src/methods/variance/spread.h"

/* An entry a pair. */
typedef struct {
    double *p;
    double *least_p; /* below which the pair's p cannot fall, for lack of genes or draws */
    DrawLimits draws;
} VarianceFlips;

/* Enough draws that the smallest of Holm's thresholds can be reached. Where the pairs are many,
 * a test stops once its p is clearly too large for that. */
DrawLimits variance_flip_draws(size_t condition_count, double level);

/* Pairs with no more sign patterns than draws get all of them, and an exact p. */
MUST_CHECK bool variance_flip_tests(const GeneCurves *curves, const VarianceSpread *spreads,
                                    const VarianceBasis *basis, DrawLimits draws, uint64_t seed,
                                    VarianceFlips *tests, Context *context);
