/* The prior of the genes' scales, fitted to their residuals, and each gene's scale under it. */
#pragma once

#include "src/methods/scaled_bayes/spectra.h"

#include <math.h>

typedef struct {
    double nu;        /* how alike the covariances are in shape: the model's own, above d + 1 */
    double d0;        /* how alike the scales are, at one level */
    BrokenLine trend; /* ln s₀ over the genes' levels */
    double log_likelihood; /* of the genes that it was fitted to, less a constant */
} ScalePrior;

/* By maximum likelihood, from a few thousand evenly spaced genes. */
MUST_CHECK bool scale_prior_fit(const ScaledSpectra *spectra, ScalePrior *prior, Context *context);

static inline double prior_scale(const ScalePrior *prior, double level) {
    return exp(broken_line_at(&prior->trend, level));
}

/* How far the data are from Tai and Speed's model, in which all genes have one scale. */
typedef struct {
    double
        fold; /* between the scales of a noisy and a quiet gene: about the 95th and 5th centiles */
    bool is_clear; /* that is both large enough to matter and more than chance */
} ScaleSpread;

MUST_CHECK bool scale_spread(const ScaledSpectra *spectra, const ScalePrior *prior,
                             ScaleSpread *spread, Context *context);

/* One a gene; NaN where it cannot be scored. */
typedef struct {
    double *scales;     /* ŝ */
    double *errors;     /* the variance that ŝ's error adds to the logarithm of the statistic */
    double level_ratio; /* see level_variance_ratio; NaN where it does not apply */
} GeneScales;

MUST_CHECK bool gene_scales(const ScaledSpectra *spectra, const ScalePrior *prior,
                            GeneScales *scales, Context *context);
