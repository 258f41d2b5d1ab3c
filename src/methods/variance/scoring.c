#include "src/methods/variance/scoring.h"

#include "src/numerics/cholesky.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { MAX_HALVINGS = 40, STALLED_ITERATIONS = 8, PATIENCE = 20 };
/* Tolerances on score′ I⁻¹ score per observation, so that the iterations do not grow with the
 * genes. Between the two, rounding can hide a step's gain. */
static const double CONVERGED = 1e-16, STALLED = 1e-12;
static const double ROUNDING = 1e-14;
static const double WEAK_CORRELATION = 0.1, NO_CORRELATION = 1e-9;

void variance_first_guess(const VarianceModel *model, const ConditionCurves *condition,
                          const SampledBasis *sampled, double *theta) {
    const VarianceSpread *spread = model->spread;
    size_t q = model->basis_size;
    double moments[SPLINE_MAX_BASIS] = {0};
    for (size_t t = 0; t < condition->time_count; t++)
        add_scaled(moments, sampled->at_times + t * q, spread->mean_w[t], q);
    for (size_t j = 0; j < q; j++)
        theta[j] = dot(sampled->inverse + j * q, moments, q);
    double squares = 0;
    for (size_t i = 0; i < spread->link_count; i++) {
        const VarianceLink *link = &spread->links[i];
        double mu = dot(sampled->at_times + link->to * q, theta, q);
        squares += link->squares_to + link->count * square(link->mean_to - mu);
    }
    theta[q + VARIANCE_LEVEL] = log(squares / spread->observations);
    theta[q + VARIANCE_ALPHA] = 0;

    static const double RHOS[] = {0, 0.01, 0.1, 0.3, 0.6, 0.8, 0.9, 0.97, 0.99};
    double best = 0, highest = -INFINITY;
    for (size_t i = 0; i < COUNT_OF(RHOS); i++) {
        theta[q + VARIANCE_NEAREST] = pow(RHOS[i], model->unit);
        double height = variance_log_likelihood(model, theta);
        if (height > highest) {
            highest = height;
            best = theta[q + VARIANCE_NEAREST];
        }
    }
    theta[q + VARIANCE_NEAREST] = best;
}

/* Holds a parameter fixed, by making its step 0. */
static void hold(size_t index, size_t size, double *score, double *information) {
    for (size_t j = 0; j < size; j++)
        information[index * size + j] = information[j * size + index] = 0;
    information[index * size + index] = 1;
    score[index] = 0;
}

typedef struct {
    const VarianceModel *model;
    bool even, free_alpha;
    bool held_correlation;
    bool searching; /* the correlation is found by search, and not by scoring */
    double score[VARIANCE_MAX_PARAMETERS], step[VARIANCE_MAX_PARAMETERS];
} Climb;

static void linearize(Climb *climb, const double *theta, double *information) {
    size_t q = climb->model->basis_size, size = q + VARIANCE_EXTRAS;
    variance_derivatives(climb->model, theta, climb->score, information);
    if (!climb->free_alpha)
        hold(q + VARIANCE_ALPHA, size, climb->score, information);
    if (climb->held_correlation)
        hold(q + VARIANCE_NEAREST, size, climb->score, information);
}

static bool solve_step(Climb *climb, const double *theta, double *information) {
    linearize(climb, theta, information);
    memcpy(climb->step, climb->score, sizeof climb->step);
    return cholesky_solve(information, climb->step, climb->model->basis_size + VARIANCE_EXTRAS);
}

/* A correlation at its bound of 0 is held there while the step would make it negative. */
static bool find_step(Climb *climb, const double *theta, double *information) {
    size_t nearest = climb->model->basis_size + VARIANCE_NEAREST;
    climb->held_correlation = isinf(climb->model->unit) || climb->searching;
    if (!solve_step(climb, theta, information))
        return false;
    if (climb->even || theta[nearest] > 0 || climb->step[nearest] >= 0)
        return true;
    climb->held_correlation = true;
    return solve_step(climb, theta, information);
}

static bool take_step(const Climb *climb, double promise, VarianceEstimate *estimate) {
    size_t q = climb->model->basis_size, nearest = q + VARIANCE_NEAREST;
    double slack = ROUNDING * (climb->model->spread->observations + fabs(estimate->log_likelihood));
    bool to_bound = !climb->even && estimate->theta[nearest] + climb->step[nearest] < 0;
    double longest = to_bound ? -estimate->theta[nearest] / climb->step[nearest] : 1;
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        double length = ldexp(longest, -halvings), trial[VARIANCE_MAX_PARAMETERS];
        memcpy(trial, estimate->theta, sizeof trial);
        add_scaled(trial, climb->step, length, q + VARIANCE_EXTRAS);
        if (to_bound && halvings == 0)
            trial[nearest] = 0;
        if (!(fabs(trial[nearest]) < 1))
            continue;
        double height = variance_log_likelihood(climb->model, trial);
        /* Armijo's condition: requiring a share of the predicted gain stops overshooting. */
        if (isfinite(height) && height >= estimate->log_likelihood + length * promise / 4 - slack) {
            memcpy(estimate->theta, trial, sizeof trial);
            estimate->log_likelihood = height;
            return true;
        }
    }
    return false;
}

/* With uneven times, powers of the correlation just above 1 bend sharply near 0, where scoring
 * then overshoots. A compass search on its logarithm does not. Returns the gain. */
static double search_correlation(const VarianceModel *model, VarianceEstimate *estimate) {
    double *nearest = &estimate->theta[model->basis_size + VARIANCE_NEAREST];
    double start = estimate->log_likelihood, best = *nearest;
    for (double stride = 16; fabs(stride) > 1e-7;) {
        *nearest = fmax(best, NO_CORRELATION) * exp(stride);
        if (*nearest < NO_CORRELATION)
            *nearest = 0;
        double height = *nearest < 1 ? variance_log_likelihood(model, estimate->theta) : -INFINITY;
        if (height > estimate->log_likelihood) {
            estimate->log_likelihood = height;
            best = *nearest;
        } else {
            stride = stride > 0 ? -stride : -stride / 2;
        }
    }
    *nearest = best;
    return estimate->log_likelihood - start;
}

static bool set_covariance(Climb *climb, VarianceEstimate *estimate) {
    size_t q = climb->model->basis_size, size = q + VARIANCE_EXTRAS;
    if (climb->searching)
        climb->held_correlation = estimate->theta[q + VARIANCE_NEAREST] == 0;
    linearize(climb, estimate->theta, estimate->covariance);
    if (!cholesky_invert(estimate->covariance, size))
        return false;
    if (!climb->free_alpha)
        estimate->covariance[(q + VARIANCE_ALPHA) * (size + 1)] = 0;
    if (climb->held_correlation)
        estimate->covariance[(q + VARIANCE_NEAREST) * (size + 1)] = 0;
    return true;
}

bool variance_maximize(const VarianceModel *model, VarianceScoring how,
                       VarianceEstimate *estimate) {
    /* A negative correlation needs whole powers. */
    Climb climb = {
        .model = model, .even = how.even && model->unit == 1, .free_alpha = how.free_alpha};
    size_t stalls = 0;
    estimate->log_likelihood = variance_log_likelihood(model, estimate->theta);
    for (estimate->iterations = 0; estimate->iterations < how.max_iterations;
         estimate->iterations++) {
        if ((how.job && atomic_load(&how.job->cancelled)) || !isfinite(estimate->log_likelihood))
            return false;
        bool may_search = !climb.even && !climb.searching && isfinite(model->unit) &&
                          estimate->theta[model->basis_size + VARIANCE_NEAREST] < WEAK_CORRELATION;
        climb.searching |= may_search && estimate->iterations >= PATIENCE;
        double gain = climb.searching ? search_correlation(model, estimate) : 0;
        if (!find_step(&climb, estimate->theta, estimate->covariance))
            return false;
        double promise = dot(climb.score, climb.step, model->basis_size + VARIANCE_EXTRAS);
        double relative = (gain + promise) / model->spread->observations;
        stalls += relative < STALLED;
        if (relative < CONVERGED || stalls > STALLED_ITERATIONS)
            return set_covariance(&climb, estimate);
        if (take_step(&climb, promise, estimate))
            continue;
        if (!may_search)
            return relative < STALLED && set_covariance(&climb, estimate);
        climb.searching = true;
    }
    return false;
}
