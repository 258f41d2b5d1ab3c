/* The log-likelihood of one condition's W, with its score and Fisher information.
 *
 * The parameters are the q B-spline coefficients and then:
 *   LEVEL    ln var(W) where μ_W is the spread's center, so ln σ² + α × center
 *   ALPHA    α
 *   NEAREST  the correlation of the two closest times, ρ^unit; unlike ρ it keeps the derivatives
 *            finite at 0 when times are uneven */
#pragma once

#include "src/methods/variance/basis.h"
#include "src/methods/variance/spread.h"

enum { VARIANCE_LEVEL, VARIANCE_ALPHA, VARIANCE_NEAREST, VARIANCE_EXTRAS };
enum { VARIANCE_MAX_PARAMETERS = SPLINE_MAX_BASIS + VARIANCE_EXTRAS };

typedef struct {
    const VarianceSpread *spread;
    const double *rows; /* the basis at each time */
    size_t time_count, basis_size;
    double unit;     /* the least D of any link; infinite where no gene has two values */
    double *mu, *sd; /* scratch */
} VarianceModel;

/* Check the arena afterwards. */
VarianceModel variance_model(const ConditionCurves *condition, const VarianceSpread *spread,
                             const SampledBasis *sampled, size_t basis_size, Arena *scratch);

double variance_log_likelihood(const VarianceModel *model, const double *theta);

/* `score` has q + 3 entries, and `information` is square. */
void variance_derivatives(const VarianceModel *model, const double *theta, double *score,
                          double *information);
