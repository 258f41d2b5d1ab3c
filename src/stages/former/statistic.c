#include "src/stages/former/statistic.h"

#include "src/stages/bayes/scaled_stages.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/undetected.h"
#include "src/stages/former/model.h"
#include "src/stages/linear/fit.h"

static bool has_replicates(const Subset *subset) {
    return subset->series_count > subset->condition_count;
}

StatisticId first_release_statistic(const Subset *subset) {
    size_t conditions_with_series = 0, last = NO_INDEX;
    for (size_t i = 0; i < subset->series_count; i++) {
        if (subset->series[i].complete && subset->series[i].condition != last) {
            conditions_with_series++;
            last = subset->series[i].condition;
        }
    }
    bool lacks_series = !subset->linked || conditions_with_series < subset->condition_count;
    return has_replicates(subset) && lacks_series ? STATISTIC_MODERATED_F : STATISTIC_MB;
}

static bool sets_any(StageRun *run, const ParameterId *ids) {
    while (*ids && value_is_default(*ids, run_value(run, *ids)))
        ids++;
    return *ids != PARAMETER_NONE;
}

static bool design_needed_linear(const Subset *subset, const Observations *observations) {
    return second_release_took_spline(observations) ||
           (observations->replicated &&
            (observations->shared_baseline || observations->pairs_within_time || !subset->linked));
}

static bool series_needed_linear(const Reduction *reduction) {
    return share_left_out(reduction) > 0.1 || reduction_full_df(reduction) < 2 ||
           reduction->dimension == 1;
}

static StatisticId by_scales(const ScaledSpectra *spectra, const ScalePrior *prior,
                             const ScaleSpread *spread) {
    const Reduction *reduction = spectra->recipe.reduction;
    if (!shape_is_well_measured(spectra))
        return STATISTIC_LINEAR;
    bool suits_published = !spread->is_clear && spectra->flat_count == 0 &&
                           !is_multi_sample(reduction) &&
                           !(prior->nu - (double)reduction->dimension - 1 > 15);
    return suits_published ? STATISTIC_MB : STATISTIC_MB_SCALED;
}

static bool judge_replicated(StageRun *run, StatisticId *id, Context *context) {
    const Context *failure;
    const Reduction *reduction = run_try(run, &reduction_stage, &failure);
    if (!reduction && (!failure || failure->failure != FAILURE_DATA))
        return failure && fail_like(context, failure);
    *id = STATISTIC_LINEAR;
    if (!reduction || series_needed_linear(reduction))
        return true;
    const ScaleSpread *spread = run_try(run, &scale_spread_stage, &failure);
    const ScalePrior *prior = spread ? run_require(run, &scale_prior_stage) : NULL;
    const ScaledSpectra *spectra = prior ? run_require(run, &scaled_spectra_stage) : NULL;
    if (spectra)
        *id = by_scales(spectra, prior, spread);
    return spectra || failure;
}

static bool compute_rule(StageRun *run, void *result, Context *context) {
    static const ParameterId of_linear[] = {PARAMETER_CURVE,       PARAMETER_PERIOD,
                                            PARAMETER_CURVE_KNOTS, PARAMETER_DIFFERENCE,
                                            PARAMETER_WEIGHTS,     PARAMETER_NONE};
    static const ParameterId of_published[] = {PARAMETER_NU, PARAMETER_ETA, PARAMETER_ROBUST,
                                               PARAMETER_NOISE_VARIANCE, PARAMETER_NONE};
    const Subset *subset = run_require(run, &subset_stage);
    Observations observations;
    Adjustment adjustment;
    if (!subset || !observations_build(subset, linear_linking(run), &observations, context) ||
        !adjustment_named(subset->data, run_text(run, PARAMETER_ADJUST), &adjustment, context))
        return false;
    bool by_design = design_needed_linear(subset, &observations);
    bool adjusts =
        adjustment.count > 0 && (adjustment.was_asked_for || observations.replicated || by_design);
    TestId test = (TestId)run_choice(run, PARAMETER_TEST);
    StatisticId *id = result;
    *id = STATISTIC_LINEAR;
    if (adjusts || sets_any(run, of_linear) || subject_kind_asked_for(run) != SUBJECTS_AUTO ||
        (test != TEST_AUTO && !question_kinds[test].is_published))
        return true;
    if (!by_design && !run_require(run, &question_stage))
        return false;
    if ((!by_design && !has_replicates(subset)) ||
        (first_release_statistic(subset) == STATISTIC_MB && sets_any(run, of_published)))
        *id = STATISTIC_MB;
    else if (!by_design)
        return judge_replicated(run, id, context);
    return true;
}

static const Stage rule_stage = {NULL, sizeof(StatisticId), compute_rule};

/* That release filled no gaps, and what today's fills would make series seem complete. */
static bool compute_second_release(StageRun *run, void *result, Context *context) {
    (void)context;
    const Override unfilled = {PARAMETER_UNDETECTED, number_value(UNDETECTED_MISSING)};
    const StatisticId *id = run_require_keyed(
        run, &rule_stage, (StageKey){.overrides = &unfilled, .override_count = 1});
    if (id)
        *(StatisticId *)result = *id;
    return id != NULL;
}

const Stage second_release_statistic_stage = {NULL, sizeof(StatisticId), compute_second_release};
