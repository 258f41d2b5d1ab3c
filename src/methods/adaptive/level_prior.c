#include "src/methods/adaptive/level_prior.h"

#include <math.h>

enum { LEVEL_BINS = 20 };

bool level_prior_fit(const double *variances, const double *levels, size_t count, double df,
                     LevelPrior *prior, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *work = ARENA_NEW(&scratch, double, count), *dfs = ARENA_NEW(&scratch, double, count);
    if (!allocated(context, &scratch))
        return false;
    prior->own_df = df;
    for (size_t i = 0; i < count; i++) {
        work[i] = log(variances[i]);
        dfs[i] = df;
    }
    if (!broken_line_fit(levels, work, count, LEVEL_BINS, &prior->log_trend, context))
        return false;
    for (size_t i = 0; i < count; i++)
        work[i] = exp(work[i] - broken_line_at(&prior->log_trend, levels[i]));
    return variance_prior_fit(work, dfs, count, &prior->about_trend, context);
}

double usual_variance(const LevelPrior *prior, double level) {
    return prior->about_trend.variance * exp(broken_line_at(&prior->log_trend, level));
}

double posterior_variance(const LevelPrior *prior, double variance, double level) {
    double own_share = prior->own_df / posterior_df(prior);
    return own_share * variance + (1 - own_share) * usual_variance(prior, level);
}
