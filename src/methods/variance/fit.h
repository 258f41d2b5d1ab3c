/* Each condition's maximum-likelihood fit, and the choice of knots by BIC. */
#pragma once

#include "src/methods/variance/scoring.h"

#include <math.h>

/* α is held at 0 in all but the first case. */
typedef enum {
    FIT_CONVERGED,
    FIT_FLAT,            /* μ_W is as good as constant, so α is confounded with σ² */
    FIT_ALPHA_UNSETTLED, /* the fit converged only with α held */
} FitStatus;

typedef struct {
    FitStatus status;
    bool flattened; /* freeing α took most of the shape out of μ_W */
    VarianceEstimate best;
    VarianceEstimate plain; /* with α = 0 */
    size_t iterations;      /* of both */
    double center;          /* the spread's, which the estimates' LEVEL refers to */
    double sigma2, alpha, rho, bic;
    double beta[SPLINE_MAX_BASIS]; /* of the truncated powers */
} VarianceFit;

/* Makes one fit a condition. Fails, and says why, where not even the plain fit converges. */
MUST_CHECK bool variance_fits(const GeneCurves *curves, const VarianceSpread *spreads,
                              const VarianceBasis *basis, VarianceFit **fits, Context *context);

double variance_total_bic(const VarianceFit *fits, size_t count);

/* Sets the spline's knots to the number of evenly spaced ones with the least total BIC. */
MUST_CHECK bool variance_knots_by_bic(const GeneCurves *curves, const VarianceSpread *spreads,
                                      Spline *spline, Context *context);

static inline double variance_sigma2(const VarianceEstimate *estimate, size_t q, double center) {
    return exp(estimate->theta[q + VARIANCE_LEVEL] - estimate->theta[q + VARIANCE_ALPHA] * center);
}
