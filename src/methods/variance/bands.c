#include "src/methods/variance/bands.h"

#include "src/numerics/matrix.h"
#include "src/numerics/vector.h"

static const double Z_95 = 1.959963984540054;

static VarianceBand new_band(size_t count, Context *context) {
    return (VarianceBand){ALLOCATE(context, double, count), ALLOCATE(context, double, count),
                          ALLOCATE(context, double, count)};
}

static VarianceTrace new_trace(size_t count, Context *context) {
    return (VarianceTrace){count,
                           ALLOCATE(context, double, count),
                           ALLOCATE(context, double, count),
                           new_band(count, context),
                           new_band(count, context),
                           new_band(count, context)};
}

static void set_sd(VarianceBand band, size_t point, double log_variance, double margin) {
    band.value[point] = exp(log_variance / 2);
    band.low[point] = exp((log_variance - margin) / 2);
    band.high[point] = exp((log_variance + margin) / 2);
}

static void set_point(const VarianceFit *fit, const double *row, size_t q, VarianceTrace *trace,
                      size_t point) {
    const double *theta = fit->best.theta, *covariance = fit->best.covariance;
    size_t size = q + VARIANCE_EXTRAS;
    double mu = dot(row, theta, q);
    double margin = Z_95 * sqrt(fmax(0, quadratic_form(covariance, size, row, q)));
    trace->mu_w.value[point] = mu;
    trace->mu_w.low[point] = mu - margin;
    trace->mu_w.high[point] = mu + margin;
    set_sd(trace->sd_normal, point, mu + VARIANCE_LOG_CHI2_BIAS, margin);

    /* The delta method on ln σ²(t) = μ_W + var(W)/2. */
    double half = exp(theta[q + VARIANCE_LEVEL] + fit->alpha * (mu - fit->center)) / 2;
    double gradient[VARIANCE_MAX_PARAMETERS] = {0};
    add_scaled(gradient, row, 1 + fit->alpha * half, q);
    gradient[q + VARIANCE_LEVEL] = half;
    gradient[q + VARIANCE_ALPHA] = half * (mu - fit->center);
    set_sd(trace->sd_lognormal, point, mu + half,
           Z_95 * sqrt(fmax(0, quadratic_form(covariance, size, gradient, size))));
}

bool variance_bands(const GeneCurves *curves, const VarianceBasis *basis, const VarianceFit *fits,
                    VarianceBands **bands, Context *context) {
    size_t q = basis->size;
    *bands = ALLOCATE(context, VarianceBands, curves->condition_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < curves->condition_count; c++) {
        const ConditionCurves *condition = &curves->conditions[c];
        VarianceTrace *at_times = &(*bands)[c].at_times, *on_grid = &(*bands)[c].on_grid;
        *at_times = new_trace(condition->time_count, context);
        *on_grid = new_trace(VARIANCE_GRID, context);
        if (!allocated(context, NULL))
            return false;
        for (size_t t = 0; t < condition->time_count; t++) {
            at_times->time[t] = condition->time[t];
            at_times->u[t] = condition->u[t];
            set_point(&fits[c], basis->sampled[c].at_times + t * q, q, at_times, t);
        }
        for (size_t point = 0; point < VARIANCE_GRID; point++) {
            on_grid->u[point] = variance_grid_u(condition, point);
            on_grid->time[point] = variance_time_at(condition, on_grid->u[point]);
            set_point(&fits[c], basis->sampled[c].at_grid + point * q, q, on_grid, point);
        }
    }
    return true;
}
