#include "src/methods/variance/fit.h"

#include "src/base/parallel.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <string.h>

enum { MAX_ITERATIONS = 500, FLAT_ITERATIONS = 50, BIC_MAX_KNOTS = 16 };
static const double FLAT_ABOVE = 0.01;
/* Below this variance of W given the value before, the likelihood is climbing without end. */
static const double LEAST_VARIANCE = 1e-12;

typedef struct {
    const GeneCurves *curves;
    const VarianceSpread *spreads;
    const VarianceBasis *basis;
    const Job *job;
    VarianceFit *fits;
    bool *converged;
} Fitting;

/* B-splines sum to 1, so μ_W is constant when its coefficients are equal: a Wald test of that. */
static bool is_flat(const VarianceEstimate *estimate, size_t q) {
    double differences[SPLINE_MAX_BASIS], solved[SPLINE_MAX_BASIS];
    double covariance[SPLINE_MAX_BASIS * SPLINE_MAX_BASIS];
    size_t n = q - 1, size = q + VARIANCE_EXTRAS;
    for (size_t i = 0; i < n; i++) {
        solved[i] = differences[i] = estimate->theta[i + 1] - estimate->theta[i];
        const double *row = estimate->covariance + i * size, *next = row + size;
        for (size_t j = 0; j < n; j++)
            covariance[i * n + j] = next[j + 1] - next[j] - row[j + 1] + row[j];
    }
    return n == 0 || !cholesky_solve(covariance, solved, n) ||
           gsl_cdf_chisq_Q(dot(differences, solved, n), (double)n) > FLAT_ABOVE;
}

static void report(const VarianceModel *model, const VarianceBasis *basis, VarianceFit *fit) {
    size_t q = basis->size;
    const double *theta = fit->best.theta;
    fit->sigma2 = variance_sigma2(&fit->best, q, fit->center);
    fit->alpha = theta[q + VARIANCE_ALPHA];
    fit->rho = isinf(model->unit) ? NAN : pow(theta[q + VARIANCE_NEAREST], 1 / model->unit);
    size_t parameters = q + VARIANCE_EXTRAS - (fit->status != FIT_CONVERGED);
    fit->bic = (double)parameters * log(model->spread->observations) - 2 * fit->best.log_likelihood;
    for (size_t j = 0; j < q; j++)
        fit->beta[j] = dot(basis->to_truncated + j * q, theta, q);
}

static bool is_proper(const VarianceEstimate *estimate, size_t q, double center) {
    double variance = exp(estimate->theta[q + VARIANCE_LEVEL]) *
                      (1 - square(estimate->theta[q + VARIANCE_NEAREST]));
    return variance > LEAST_VARIANCE && isnormal(square(variance_sigma2(estimate, q, center)));
}

static double mean_range(const VarianceModel *model, const VarianceEstimate *estimate) {
    double low = INFINITY, high = -INFINITY;
    for (size_t t = 0; t < model->time_count; t++) {
        double mu = dot(model->rows + t * model->basis_size, estimate->theta, model->basis_size);
        low = fmin(low, mu);
        high = fmax(high, mu);
    }
    return high - low;
}

/* When μ_W is flat, α drifts without end. But the plain fit can also miss a real shape that lies
 * where W varies little, so even then the whole model gets a short try. */
static FitStatus release_alpha(const VarianceModel *model, VarianceScoring how, VarianceFit *fit) {
    size_t q = model->basis_size;
    bool seems_flat = is_flat(&fit->plain, q);
    how.free_alpha = true;
    how.max_iterations = seems_flat ? FLAT_ITERATIONS : MAX_ITERATIONS;
    memcpy(fit->best.theta, fit->plain.theta, sizeof fit->best.theta);
    bool settled =
        variance_maximize(model, how, &fit->best) && is_proper(&fit->best, q, fit->center);
    if (seems_flat && (!settled || is_flat(&fit->best, q)))
        return FIT_FLAT;
    fit->flattened = settled && mean_range(model, &fit->best) < mean_range(model, &fit->plain) / 3;
    return settled ? FIT_CONVERGED : FIT_ALPHA_UNSETTLED;
}

static bool fit_condition(void *user_data, Chunk chunk) {
    const Fitting *task = user_data;
    AUTO_ARENA Arena scratch = {0};
    size_t c = chunk.index, q = task->basis->size;
    const ConditionCurves *condition = &task->curves->conditions[c];
    const SampledBasis *sampled = &task->basis->sampled[c];
    VarianceModel model = variance_model(condition, &task->spreads[c], sampled, q, &scratch);
    if (scratch.failed)
        return false;
    VarianceFit *fit = &task->fits[c];
    fit->center = task->spreads[c].center;
    variance_first_guess(&model, condition, sampled, fit->plain.theta);
    VarianceScoring how = {condition->even, false, MAX_ITERATIONS, task->job};
    task->converged[c] =
        variance_maximize(&model, how, &fit->plain) && is_proper(&fit->plain, q, fit->center);
    if (!task->converged[c])
        return true;
    fit->status = release_alpha(&model, how, fit);
    fit->iterations = fit->plain.iterations + fit->best.iterations;
    if (fit->status != FIT_CONVERGED)
        fit->best = fit->plain;
    report(&model, task->basis, fit);
    return true;
}

static void notice_status(const Fitting *task, FitStatus status, bool flattened,
                          const char *opening, const char *closing, Context *context) {
    bool *chosen = ALLOCATE(context, bool, task->curves->condition_count);
    for (size_t c = 0; chosen && c < task->curves->condition_count; c++)
        chosen[c] = task->fits[c].status == status && task->fits[c].flattened == flattened;
    const char *names = chosen ? conditions_in_words(task->curves, chosen, &context->memory) : NULL;
    if (names)
        add_warning(context, "%s in %s%s", opening, names, closing);
}

bool variance_fits(const GeneCurves *curves, const VarianceSpread *spreads,
                   const VarianceBasis *basis, VarianceFit **fits, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = curves->condition_count, size = basis->size + VARIANCE_EXTRAS;
    *fits = ALLOCATE(context, VarianceFit, count);
    Fitting task = {curves, spreads, basis, context->job, *fits, ARENA_NEW(&scratch, bool, count)};
    double *covariances = ALLOCATE(context, double, 2 * count * size * size);
    if (!allocated(context, &scratch))
        return false;
    for (size_t c = 0; c < count; c++) {
        task.fits[c].best.covariance = covariances + 2 * c * size * size;
        task.fits[c].plain.covariance = task.fits[c].best.covariance + size * size;
    }
    if (!parallel_for(count, 1, fit_condition, &task, context))
        return false;
    for (size_t c = 0; c < count; c++)
        if (!task.converged[c])
            return fail(context, FAILURE_DATA,
                        "the fit of condition \"%s\" does not converge, as when its genes are "
                        "copies or keep their distance from the mean at all times; use more genes "
                        "or fewer knots, or leave it out with --conditions",
                        curves->conditions[c].name);
    notice_status(
        &task, FIT_CONVERGED, true, "μ_W follows the variance of W more than its mean",
        ", so the fitted σ(t) is too flat and its band too narrow; compare it with the sample's",
        context);
    notice_status(&task, FIT_FLAT, false, "μ_W is flat",
                  ": σ(t) shows no clear change, so α_W is not identified and is held at 0",
                  context);
    notice_status(&task, FIT_ALPHA_UNSETTLED, false, "the fit does not converge with α_W free",
                  ", so α_W is held at 0; more genes or fewer knots may settle it", context);
    return allocated(context, NULL);
}

double variance_total_bic(const VarianceFit *fits, size_t count) {
    double sum = 0;
    for (size_t c = 0; c < count; c++)
        sum += fits[c].bic;
    return sum;
}

bool variance_knots_by_bic(const GeneCurves *curves, const VarianceSpread *spreads, Spline *spline,
                           Context *context) {
    double least = INFINITY;
    /* If none can be fitted, fitting this one says why. */
    *spline = spline_even(spline->degree, 0);
    for (size_t count = 0; count <= BIC_MAX_KNOTS; count++) {
        AUTO_CONTEXT Context trial = {.job = context->job};
        VarianceBasis basis;
        VarianceFit *fits = NULL;
        bool fitted = variance_basis(curves, spline_even(spline->degree, count), &basis, &trial) &&
                      variance_basis_is_steady(curves, &basis) &&
                      variance_fits(curves, spreads, &basis, &fits, &trial);
        if (trial.failure != FAILURE_NONE && trial.failure != FAILURE_DATA)
            return fail_like(context, &trial);
        if (fitted && variance_total_bic(fits, curves->condition_count) < least) {
            least = variance_total_bic(fits, curves->condition_count);
            *spline = basis.spline;
        }
    }
    return true;
}
