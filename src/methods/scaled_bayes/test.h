/* The statistic T̃² = (f + ν) Q, with Q = Σ c_i/(λ_i + νŝ) + c₀/(νŝ), and its F distribution. */
#pragma once

#include "src/methods/scaled_bayes/scales.h"

/* For any ν from 0 to ∞. At 0 only the directions in which a gene's replicates differ count. */
void scaled_t2(const ScaledSpectra *spectra, const GeneScales *scales, double nu, double *t2);

/* For the genes of one f, `ratio` × T̃² follows F(dq, df2) under the null hypothesis. */
typedef struct {
    double df2, ratio;
} NullCurve;

/* At the fitted ν. */
typedef struct {
    const ScaledSpectra *spectra; /* borrowed */
    NullCurve *curves;            /* by f */
    double *t2;
} ScaledTest;

MUST_CHECK bool scaled_test(const ScaledSpectra *spectra, const GeneScales *scales, double nu,
                            ScaledTest *test, Context *context);

/* For a gene that has a score. */
static inline NullCurve null_curve(const ScaledTest *test, size_t gene) {
    return test->curves[(size_t)test->spectra->f[gene]];
}

MUST_CHECK bool scaled_p_values(const ScaledTest *test, double *p, Context *context);
