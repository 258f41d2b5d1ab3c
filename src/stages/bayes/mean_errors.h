/* The standard errors of a gene's means, by the posterior of its variance at each time. */
#pragma once

#include "src/cache/analysis.h"
#include "src/methods/scaled_bayes/spectra.h"

/* S̃ is the covariance of what the statistic tests, so an error leaves out what the test does. */
typedef struct {
    const double *errors; /* by the subset's condition, then time; NULL where there is no S̃ */
    double nu, df;        /* the knob, and the errors' degrees of freedom */
    bool of_shape;        /* each series is less its own average */
    bool of_pairs;        /* a pair's difference has the variance, and each condition gets half */
} MeanErrors;

/* Under the statistic in use, if that is one of Tai and Speed's and the analysis holds its priors.
 * It reads one gene, so it is quick. Check allocated(context, NULL) afterwards. */
MeanErrors moderated_mean_errors(const Analysis *analysis, size_t gene, Context *context);

/* Adds the scaled MB's S̃, in the reduction's coordinates. At ν = 0 it is the gene's own S. */
void add_scaled_covariance(const ScaledSpectra *spectra, const GeneRows *rows, double scale,
                           double nu, double *matrix);
