/* Smyth's (2004) prior for variances, with a centre that follows the genes' levels. */
#pragma once

#include "src/numerics/broken_line.h"
#include "src/numerics/variance_prior.h"

typedef struct {
    double own_df;
    BrokenLine log_trend;
    VariancePrior about_trend;
} LevelPrior;

/* The variances are positive, and each has `df` degrees of freedom. */
MUST_CHECK bool level_prior_fit(const double *variances, const double *levels, size_t count,
                                double df, LevelPrior *prior, Context *context);

/* The variance that is usual at a level. */
double usual_variance(const LevelPrior *prior, double level);

/* A gene's own variance, pulled toward that. */
double posterior_variance(const LevelPrior *prior, double variance, double level);

static inline double posterior_df(const LevelPrior *prior) {
    return prior->own_df + prior->about_trend.df;
}
