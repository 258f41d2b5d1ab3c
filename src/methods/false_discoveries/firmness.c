#include "src/methods/false_discoveries/firmness.h"

const FirmnessText firmness_texts[FIRMNESS_COUNT] = {
    [FIRM] = {"firm", NULL, NULL},
    [UNFIRM_NO_FIT] = {"no_fit", "the adjusted estimate cannot be fitted", NULL},
    [UNFIRM_SET_SHARE] =
        {"set_share", "this one rests on the null share that was set",
         "it rests on a null share that the z values do not show; compare --null-share auto"},
    [UNFIRM_THIN_CENTER] =
        {"thin_center", "if many genes truly differ, it is far fewer",
         "the centre is thinner than correlation explains. If many genes "
         "differ a little, F is overstated; see what a lower --null-share gives"},
    [UNFIRM_FEW_SAMPLES] = {"few_samples", "with so few samples, real changes pass for chance",
                            "with so few samples changed genes cannot be told from null ones, so F "
                            "may be overstated; see what a lower --null-share gives"},
    [UNFIRM_WIDE] = {"wide", "the centre count leaves a wide range open",
                     "its 75% interval is wide, so quote the interval and not the mean"},
};

/* Below 5 + 5 samples, simulated changed genes stay in the middle that π₀ is fitted to. */
static const double ENOUGH_DF = 8;
static const double FAR_IN_SDS = 3;
/* A wide interval's ends differ by this factor, and by this share of the tail. */
static const double WIDE_RATIO = 2.5, WIDE_SHARE = 0.25;

Firmness firmness_of(CountSetting setting, const CountMoments *moments, const FalseCount *estimate,
                     size_t tail_count) {
    if (estimate->status != ESTIMATE_SOUND)
        return UNFIRM_NO_FIT;
    if (setting.null.share_is_unlikely)
        return UNFIRM_SET_SHARE;
    double center = (double)setting.center_count, chance = center_probability(setting.regions);
    double share_error = setting.null.share.error * (double)setting.genes * chance;
    if (moments->mean_c - center > FAR_IN_SDS * hypot(sqrt(moments->cc), share_error))
        return UNFIRM_THIN_CENTER;
    /* Few samples bias π₀ only if the centre has significantly fewer genes than under the null. */
    double all_null = (double)setting.genes * chance;
    bool lacks_genes = all_null - center > FAR_IN_SDS * sqrt(all_null * (1 - chance));
    if (lacks_genes && setting.null.df < ENOUGH_DF)
        return UNFIRM_FEW_SAMPLES;
    double high = fmin(estimate->high75, (double)tail_count);
    bool wide = high >= WIDE_RATIO * fmax(estimate->low75, 1) &&
                high - estimate->low75 >= WIDE_SHARE * (double)tail_count;
    return wide ? UNFIRM_WIDE : FIRM;
}
