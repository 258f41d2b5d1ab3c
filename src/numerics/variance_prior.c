#include "src/numerics/variance_prior.h"

#include "src/numerics/log_gamma.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_sf_psi.h>
#include <math.h>

static const double FLOOR_OF_MEDIAN = 1e-5;

static bool is_usable(double variance, double df) {
    return df >= 1 && !isnan(variance);
}

/* Where most variances are zero, the median of the others sets the scale. */
static double typical_variance(double *variances, size_t count, double *scratch) {
    double median = (value_at_rank(variances, count, (count - 1) / 2, scratch) +
                     value_at_rank(variances, count, count / 2, scratch)) /
                    2;
    if (median > 0)
        return median;
    size_t positive = 0;
    for (size_t i = 0; i < count; i++)
        if (variances[i] > 0)
            variances[positive++] = variances[i];
    return median_in_place(variances, positive);
}

/* The bias and the variance of the logarithm of a sample variance. */
typedef struct {
    double df, bias, trigamma;
} LogMoments;

/* Missing values give the genes a few different df, in any order. */
enum { REMEMBERED_DF = 64 };

static const LogMoments *moments_for(double df, LogMoments *remembered) {
    LogMoments *moments = &remembered[(size_t)df % REMEMBERED_DF];
    if (moments->df != df)
        *moments = (LogMoments){df, gsl_sf_psi(df / 2) - log(df / 2), gsl_sf_psi_1(df / 2)};
    return moments;
}

bool variance_prior_fit(const double *variances, const double *df, size_t count,
                        VariancePrior *prior, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *e = ARENA_NEW(&scratch, double, 2 * count);
    if (!allocated(context, &scratch))
        return false;
    size_t used = 0;
    for (size_t i = 0; i < count; i++)
        if (is_usable(variances[i], df[i]))
            e[used++] = variances[i];
    if (used < 2)
        return fail(context, FAILURE_DATA,
                    "moderation is estimated across genes, and needs at least 2 with replicates; "
                    "there %s %zu",
                    used == 1 ? "is" : "are", used);
    double lowest = FLOOR_OF_MEDIAN * typical_variance(e, used, e + count);
    if (isnan(lowest))
        return fail(context, FAILURE_DATA,
                    "the replicates of every gene are identical, so there is no variance to "
                    "moderate; check for copied columns");

    LogMoments remembered[REMEMBERED_DF] = {0};
    double mean = 0, expected = 0, spread = 0;
    used = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_usable(variances[i], df[i]))
            continue;
        const LogMoments *moments = moments_for(df[i], remembered);
        e[used] = log(variances[i] > lowest ? variances[i] : lowest) - moments->bias;
        mean += e[used++];
        expected += moments->trigamma;
    }
    mean /= (double)used;
    for (size_t i = 0; i < used; i++)
        spread += square(e[i] - mean);
    double excess = spread / (double)(used - 1) - expected / (double)used;
    if (excess <= 0) {
        *prior = (VariancePrior){INFINITY, exp(mean)};
        return true;
    }
    double half_df = inverse_trigamma(excess);
    *prior = (VariancePrior){2 * half_df, exp(mean + gsl_sf_psi(half_df) - log(half_df))};
    return true;
}
