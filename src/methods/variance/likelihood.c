#include "src/methods/variance/likelihood.h"

#include "src/numerics/matrix.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

/* Given the value before it, W is normal about μ_to + slope × (W_from − μ_from). */
typedef struct {
    double correlation, slope, variance;
    double mean_error, squared_errors; /* over the link's genes */
    double error_products;             /* with W_from − μ_from */
} Transition;

VarianceModel variance_model(const ConditionCurves *condition, const VarianceSpread *spread,
                             const SampledBasis *sampled, size_t basis_size, Arena *scratch) {
    size_t times = condition->time_count;
    VarianceModel model = {.spread = spread,
                           .rows = sampled->at_times,
                           .time_count = times,
                           .basis_size = basis_size,
                           .unit = INFINITY,
                           .mu = ARENA_NEW(scratch, double, times),
                           .sd = ARENA_NEW(scratch, double, times)};
    for (size_t i = 0; i < spread->link_count; i++)
        if (spread->links[i].from != NO_INDEX)
            model.unit = fmin(model.unit, spread->links[i].steps);
    return model;
}

static void set_moments(const VarianceModel *model, const double *theta) {
    size_t q = model->basis_size;
    for (size_t t = 0; t < model->time_count; t++) {
        model->mu[t] = dot(model->rows + t * q, theta, q);
        double excess = model->mu[t] - model->spread->center;
        model->sd[t] = exp((theta[q + VARIANCE_LEVEL] + theta[q + VARIANCE_ALPHA] * excess) / 2);
    }
}

static Transition transition(const VarianceModel *model, const VarianceLink *link, double nearest) {
    Transition step = {0};
    double before = 0;
    if (link->from != NO_INDEX) {
        step.correlation =
            link->steps == model->unit ? nearest : pow(nearest, link->steps / model->unit);
        step.slope = step.correlation * model->sd[link->to] / model->sd[link->from];
        before = link->mean_from - model->mu[link->from];
    }
    step.variance = square(model->sd[link->to]) * (1 - square(step.correlation));
    step.mean_error = link->mean_to - model->mu[link->to] - step.slope * before;
    double leftover = link->products - step.slope * link->squares_from;
    step.squared_errors = link->count * square(step.mean_error) +
                          fmax(0, link->squares_to - step.slope * (link->products + leftover));
    step.error_products = link->count * step.mean_error * before + leftover;
    return step;
}

double variance_log_likelihood(const VarianceModel *model, const double *theta) {
    set_moments(model, theta);
    double sum = 0;
    for (size_t i = 0; i < model->spread->link_count; i++) {
        const VarianceLink *link = &model->spread->links[i];
        Transition step = transition(model, link, theta[model->basis_size + VARIANCE_NEAREST]);
        sum += link->count * log(2 * M_PI * step.variance) + step.squared_errors / step.variance;
    }
    return -sum / 2;
}

/* The gradients of a transition's intercept, slope and log variance. */
typedef struct {
    double mean[VARIANCE_MAX_PARAMETERS], slope[VARIANCE_MAX_PARAMETERS],
        log_variance[VARIANCE_MAX_PARAMETERS];
} Gradients;

static void differentiate(const VarianceModel *model, const VarianceLink *link, const double *theta,
                          Transition step, Gradients *of) {
    size_t q = model->basis_size, to = link->to, from = link->from == NO_INDEX ? to : link->from;
    double alpha = theta[q + VARIANCE_ALPHA];
    const double *now = model->rows + to * q, *before = model->rows + from * q;
    for (size_t j = 0; j < q; j++) {
        of->mean[j] = now[j] - step.slope * before[j];
        of->slope[j] = step.slope * alpha * (now[j] - before[j]) / 2;
        of->log_variance[j] = alpha * now[j];
    }
    double power = link->steps / model->unit, change = 0;
    if (link->from != NO_INDEX)
        change = power == 1 ? 1 : power * pow(theta[q + VARIANCE_NEAREST], power - 1);
    of->slope[q + VARIANCE_ALPHA] = step.slope * (model->mu[to] - model->mu[from]) / 2;
    of->slope[q + VARIANCE_NEAREST] = change * model->sd[to] / model->sd[from];
    of->log_variance[q + VARIANCE_LEVEL] = 1;
    of->log_variance[q + VARIANCE_ALPHA] = model->mu[to] - model->spread->center;
    of->log_variance[q + VARIANCE_NEAREST] =
        -2 * step.correlation * change / (1 - square(step.correlation));
}

/* The transitions' scores are uncorrelated, so their information adds up to the whole matrix,
 * with the terms between β and the covariance that the paper leaves out. */
void variance_derivatives(const VarianceModel *model, const double *theta, double *score,
                          double *information) {
    size_t size = model->basis_size + VARIANCE_EXTRAS;
    memset(score, 0, size * sizeof *score);
    memset(information, 0, size * size * sizeof *information);
    set_moments(model, theta);
    Gradients of = {0};
    for (size_t i = 0; i < model->spread->link_count; i++) {
        const VarianceLink *link = &model->spread->links[i];
        Transition step = transition(model, link, theta[model->basis_size + VARIANCE_NEAREST]);
        differentiate(model, link, theta, step, &of);
        double weight = link->count / step.variance;
        add_scaled(score, of.mean, weight * step.mean_error, size);
        add_scaled(score, of.slope, step.error_products / step.variance, size);
        add_scaled(score, of.log_variance, (step.squared_errors / step.variance - link->count) / 2,
                   size);
        add_outer(information, of.mean, weight, size);
        add_outer(information, of.log_variance, link->count / 2, size);
        if (link->from != NO_INDEX)
            add_outer(information, of.slope, weight * square(model->sd[link->from]), size);
    }
}
