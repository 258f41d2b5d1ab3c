#include "src/methods/scaled_bayes/scale_posterior.h"

#include "src/numerics/log_gamma.h"

enum { MOST_STEPS = 500 };
/* Newton's error after a step is about the step's square. */
static const double LAST_STEP = 1e-4;

/* Sums over the eigenvalues, of t = λ/(λ + νs) and of its first two derivatives in −z. */
typedef struct {
    double t, slope, bend;
} Shares;

static inline Shares shares_at(const ScaleProblem *problem, double s) {
    Shares sums = {0};
    for (size_t i = 0; i < problem->rank; i++) {
        double t = problem->eigenvalues[i] / (problem->eigenvalues[i] + problem->nu * s);
        sums.t += t;
        sums.slope += t * (1 - t);
        sums.bend += t * (1 - t) * (1 - 2 * t);
    }
    return sums;
}

static double find_mode(const ScaleProblem *problem) {
    double half_df = (problem->nu + problem->f) / 2, pull = problem->d0 * problem->s0 / 2;
    double count = (problem->f * problem->dimension + problem->d0) / 2, s = pull;
    for (size_t i = 0; i < problem->rank; i++)
        s += problem->eigenvalues[i] / 2 * (problem->nu - problem->dimension + problem->f) /
             problem->nu;
    s /= count;
    for (int i = 0; i < MOST_STEPS; i++) {
        Shares sums = shares_at(problem, s);
        double step = (half_df * sums.t + pull / s - count) / (half_df * sums.slope + pull / s);
        step = step > 1 ? 1 : step;
        step = step < -1 ? -1 : step;
        s *= (2 + step) / (2 - step); /* exp(step) to the second order, which is all that counts */
        if (fabs(step) < LAST_STEP)
            break;
    }
    return s;
}

ScalePosterior scale_posterior(const ScaleProblem *problem) {
    double s = find_mode(problem);
    return (ScalePosterior){s, (problem->nu + problem->f) / 2 * shares_at(problem, s).slope +
                                   problem->d0 * problem->s0 / (2 * s)};
}

double shared_log_likelihood(const ScaleProblem *problem, double *gradient) {
    double nu = problem->nu, cells = problem->f * problem->dimension, half_d0 = problem->d0 / 2;
    LogGamma of_d0 = log_gamma_at(half_d0);
    double value = -cells / 2 * log(nu) + half_d0 * log(half_d0) - of_d0.log_gamma;
    gradient[BY_NU] -= cells / (2 * nu);
    gradient[BY_LOG_D0] += half_d0 * (log(half_d0) + 1 - of_d0.digamma);
    for (size_t j = 0; j < (size_t)problem->dimension; j++) {
        LogGamma after = log_gamma_at((nu + problem->f - (double)j) / 2);
        LogGamma before = log_gamma_at((nu - (double)j) / 2);
        value += after.log_gamma - before.log_gamma;
        gradient[BY_NU] += (after.digamma - before.digamma) / 2;
    }
    return value;
}

/* Σ ln(1 + λ/(νs)), with as few logarithms as overflow allows. */
static double log_determinant(const ScaleProblem *problem, double s) {
    double sum = 0, product = 1, unit = 1 / (problem->nu * s);
    for (size_t i = 0; i < problem->rank; i++) {
        product *= 1 + problem->eigenvalues[i] * unit;
        if (product > 1e100 || i + 1 == problem->rank) {
            sum += log(product);
            product = 1;
        }
    }
    return sum;
}

double own_log_likelihood(const ScaleProblem *problem, double *gradient) {
    double s = find_mode(problem), z = log(s), log_ratio = log(problem->s0) - z;
    double nu = problem->nu, half_df = (nu + problem->f) / 2, half_d0 = problem->d0 / 2;
    double pull = half_d0 * problem->s0 / s, determinant = log_determinant(problem, s);
    Shares sums = shares_at(problem, s);
    double a = half_df * sums.slope + pull, log_a = log(a);
    LogGamma of_a = log_gamma_at(a);

    /* A parameter moves a both directly and through the mode, which moves by ∂h′/a. */
    double by_a = of_a.digamma - log_a, through_mode = -(half_df * sums.bend + pull) / a;
    gradient[BY_NU] += -determinant / 2 + half_df * sums.t / nu +
                       by_a * (sums.slope / 2 - half_df * sums.bend / nu +
                               through_mode * (sums.t / 2 - half_df * sums.slope / nu));
    gradient[BY_LOG_D0] +=
        half_d0 * log_ratio - pull + by_a * (pull + through_mode * (pull - half_d0));
    gradient[BY_LOG_S0] += half_d0 - pull + by_a * (pull + through_mode * pull);
    return -problem->f * problem->dimension / 2 * z - half_df * determinant + half_d0 * log_ratio -
           pull + of_a.log_gamma + a * (1 - log_a);
}
