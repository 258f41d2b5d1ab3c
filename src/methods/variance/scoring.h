/* Maximum likelihood by Fisher scoring with step halving. */
#pragma once

#include "src/methods/variance/likelihood.h"

typedef struct {
    bool even; /* the times are, so the correlation may be negative */
    bool free_alpha;
    size_t max_iterations;
    const Job *job; /* may be NULL */
} VarianceScoring;

typedef struct {
    double theta[VARIANCE_MAX_PARAMETERS];
    double *covariance; /* the caller's room, (q + 3)²; 0 for a parameter that was held */
    double log_likelihood;
    size_t iterations;
} VarianceEstimate;

/* Least squares for the curve, α = 0, and the best of a few correlations. */
void variance_first_guess(const VarianceModel *model, const ConditionCurves *condition,
                          const SampledBasis *sampled, double *theta);

/* Climbs from the estimate's theta; false if it does not converge or the job is cancelled. */
bool variance_maximize(const VarianceModel *model, VarianceScoring how, VarianceEstimate *estimate);
