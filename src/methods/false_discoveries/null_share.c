#include "src/methods/false_discoveries/null_share.h"

#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

/* The fit covers this many standard deviations, as estimated from the count of |z| ≤ 1. */
static const double MIDDLE = 1.5;
/* The fitted curve's standard deviation stays within this factor of that one. */
static const double MOST_STRETCH = 3;

/* A standard normal cut off at ± some limit. */
typedef struct {
    double mass;
    double mean_square, variance_of_square;
} Truncated;

static Truncated truncated_at(double limit) {
    double mass = erf(limit / M_SQRT2), edge = 2 * limit * gsl_ran_ugaussian_pdf(limit) / mass;
    double second = 1 - edge, fourth = 3 * second - square(limit) * edge;
    return (Truncated){mass, second, fourth - square(second)};
}

/* Maximum likelihood matches the mean square. As a share of the squared limit, that falls as the
 * limit grows. */
static Truncated fit_truncated(double share_of_limit) {
    double low = MIDDLE / MOST_STRETCH, high = MIDDLE * MOST_STRETCH;
    while (high - low > 1e-12) {
        double limit = (low + high) / 2;
        *(truncated_at(limit).mean_square > share_of_limit * square(limit) ? &low : &high) = limit;
    }
    return truncated_at(low);
}

NullShare null_share_estimate(const ZValues *values) {
    double genes = (double)values->tested, within_one = 0, count = 0, squares = 0;
    for (size_t gene = 0; gene < values->gene_count; gene++)
        within_one += fabs(values->z[gene]) <= 1;
    within_one = fmin(fmax(within_one, 0.5), genes - 0.5);
    double reach = MIDDLE / gsl_cdf_ugaussian_Pinv(0.5 + within_one / (2 * genes));
    for (size_t gene = 0; gene < values->gene_count; gene++)
        if (fabs(values->z[gene]) <= reach) {
            count++;
            squares += square(values->z[gene] / reach);
        }
    count = fmax(count, 1);
    Truncated fit = fit_truncated(squares / count);
    /* The count is binomial. ln σ has the variance 1 / (count × variance_of_square), and
     * d ln mass / d ln σ is mean_square - 1. */
    double variance = 1 - count / genes + square(1 - fit.mean_square) / fit.variance_of_square;
    double share = count / genes / fit.mass;
    return (NullShare){share, share * sqrt(variance / count)};
}

bool null_share_allows(NullShare estimate, double share) {
    return fabs(share - null_share_value(estimate)) <= 3 * estimate.error;
}
