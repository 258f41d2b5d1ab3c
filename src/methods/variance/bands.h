/* A fit's curves, with pointwise 95% bands from the model's covariance. */
#pragma once

#include "src/methods/variance/fit.h"

typedef struct {
    double *value, *low, *high;
} VarianceBand;

typedef struct {
    size_t count;
    double *time, *u;
    VarianceBand mu_w;
    VarianceBand sd_lognormal; /* the paper's equation 8 */
    VarianceBand sd_normal;    /* right for normal expression values */
} VarianceTrace;

typedef struct {
    VarianceTrace at_times, on_grid;
} VarianceBands;

/* Makes one a condition. */
MUST_CHECK bool variance_bands(const GeneCurves *curves, const VarianceBasis *basis,
                               const VarianceFit *fits, VarianceBands **bands, Context *context);
