#include "src/methods/variance/wald_test.h"

#include "src/methods/variance/pairs.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <string.h>

typedef struct {
    size_t q, n; /* n of the parameters are compared */
    double difference[VARIANCE_MAX_PARAMETERS];
    double covariance[VARIANCE_MAX_PARAMETERS * VARIANCE_MAX_PARAMETERS];
} FitDifference;

/* Adds an estimate in the paper's terms, with σ² in the place of LEVEL. */
static void add_estimate(FitDifference *compared, const VarianceEstimate *estimate, double center,
                         double sign) {
    size_t q = compared->q, n = compared->n, size = q + VARIANCE_EXTRAS;
    size_t level = q + VARIANCE_LEVEL, alpha = q + VARIANCE_ALPHA;
    double sigma2 = variance_sigma2(estimate, q, center);
    for (size_t i = 0; i < n; i++) {
        compared->difference[i] += sign * (i == level ? sigma2 : estimate->theta[i]);
        double row[VARIANCE_MAX_PARAMETERS] = {0};
        add_scaled(row, estimate->covariance + i * size, i == level ? sigma2 : 1, size);
        if (i == level)
            add_scaled(row, estimate->covariance + alpha * size, -sigma2 * center, size);
        row[level] = sigma2 * (row[level] - center * row[alpha]);
        add_scaled(compared->covariance + i * n, row, 1, n);
    }
}

static bool compare(const VarianceFit *a, const VarianceFit *b, size_t q, VarianceWaldTests *tests,
                    size_t pair) {
    bool whole = a->status == FIT_CONVERGED && b->status == FIT_CONVERGED;
    FitDifference compared = {.q = q, .n = whole ? q + 2 : q + 1};
    add_estimate(&compared, whole ? &a->best : &a->plain, a->center, 1);
    add_estimate(&compared, whole ? &b->best : &b->plain, b->center, -1);
    double solved[VARIANCE_MAX_PARAMETERS];
    memcpy(solved, compared.difference, sizeof solved);
    if (!cholesky_solve(compared.covariance, solved, compared.n))
        return false;
    double chi2 = dot(compared.difference, solved, compared.n);
    tests->chi2[pair] = chi2;
    tests->df[pair] = (double)compared.n;
    tests->p[pair] = gsl_cdf_chisq_Q(chi2, (double)compared.n);
    tests->distance[pair] = sqrt(chi2);
    return isfinite(tests->distance[pair]);
}

bool variance_wald_tests(const GeneCurves *curves, const VarianceFit *fits, size_t basis_size,
                         VarianceWaldTests *tests, Context *context) {
    size_t count = curves->condition_count, pairs = pair_count(count);
    *tests =
        (VarianceWaldTests){ALLOCATE(context, double, pairs), ALLOCATE(context, double, pairs),
                            ALLOCATE(context, double, pairs), ALLOCATE(context, double, pairs)};
    if (!allocated(context, NULL))
        return false;
    for (size_t a = 0, pair = 0; a < count; a++) {
        if (!report_progress(context, pair, pairs))
            return false;
        for (size_t b = a + 1; b < count; b++, pair++)
            if (!compare(&fits[a], &fits[b], basis_size, tests, pair))
                return fail(context, FAILURE_DATA,
                            "conditions \"%s\" and \"%s\" cannot be compared, since their "
                            "estimates' covariance is singular; use fewer knots or a lower degree",
                            curves->conditions[a].name, curves->conditions[b].name);
    }
    return true;
}
