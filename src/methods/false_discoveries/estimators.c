#include "src/methods/false_discoveries/estimators.h"

#include "src/numerics/vector.h"

const char *const estimator_keys[ESTIMATOR_COUNT] = {"mean", "second_order", "third_order",
                                                     "adjusted"};

/* Values of π₀ to each side of the fitted one, and their spacing in standard errors. */
enum { SHARES_A_SIDE = 6, SHARES = 2 * SHARES_A_SIDE + 1 };
static const double SHARE_STEP = 0.5;

/* The genes in the centre are null by assumption. */
static double null_genes(CountSetting setting, double share) {
    return fmax(fmin(share, 1) * (double)setting.genes, (double)max_size(setting.center_count, 3));
}

static void mix_over_shares(CountSetting setting, const MaxentFit *fit, FalseCount *estimate) {
    NullShare share = setting.null.share;
    GeneCountChance counts[SHARES];
    for (int i = 0; i < SHARES; i++) {
        double errors = (i - SHARES_A_SIDE) * SHARE_STEP;
        counts[i] = (GeneCountChance){null_genes(setting, share.fitted + errors * share.error),
                                      -square(errors) / 2};
    }
    false_count_mix(fit, setting.center_count, counts, SHARES, estimate);
}

bool false_count_adjusted(CountSetting setting, AdjustedFit *adjusted, FalseCount *estimate,
                          Context *context) {
    NullModel null = setting.null;
    if (!count_moments_of_t((size_t)lround(null_genes(setting, null.share.fitted)), setting.regions,
                            null.alpha, null.df, &adjusted->moments, context))
        return false;
    for (int order = 3; order >= 2; order--) {
        if (!maxent_fit(&adjusted->moments, order, setting.extent, &adjusted->fit, context) ||
            !false_count_given_center(&adjusted->fit, setting.center_count, estimate, context))
            return false;
        if (estimate->status == ESTIMATE_SOUND)
            break;
    }
    if (estimate->status == ESTIMATE_SOUND && null.share.error > 0)
        mix_over_shares(setting, &adjusted->fit, estimate);
    return true;
}

bool false_count_estimate(CountSetting setting, Estimator estimator, FalseCount *estimate,
                          Context *context) {
    if (estimator == ESTIMATOR_MEAN)
        return false_count_independent(setting.genes, setting.regions, estimate, context);
    if (estimator == ESTIMATOR_ADJUSTED)
        return false_count_adjusted(setting, &(AdjustedFit){0}, estimate, context);
    CountMoments moments;
    MaxentFit fit;
    return count_moments(setting.genes, setting.regions, setting.alpha, &moments, context) &&
           maxent_fit(&moments, estimator == ESTIMATOR_SECOND ? 2 : 3, setting.extent, &fit,
                      context) &&
           false_count_given_center(&fit, setting.center_count, estimate, context);
}
