#include "src/stages/ranking/automatic.h"

#include "src/stages/bayes/scaled_stages.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"

static const double MOST_LEFT_OUT = 0.1;
/* Of ν − d − 1. Beyond it the genes have one covariance between them, which the published
 * statistic's rotation null is poor at. */
static const double MOST_PUBLISHED_EXCESS = 15;

const StatisticId published_statistic = STATISTIC_MB;
const StatisticId statistic_for_few_subjects = STATISTIC_MB_SCALED;

typedef struct {
    StatisticId id; /* STATISTIC_AUTO where a rule does not apply */
    const char *reason;
} Verdict;

static bool has_replicates(const Subset *subset) {
    return subset->series_count > subset->condition_count;
}

StatisticId former_automatic_statistic(const Subset *subset) {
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

static void obey_published_knobs(StageRun *run, Verdict *verdict, Context *context) {
    for (ParameterId id = 1; id < PARAMETER_COUNT && verdict->id != STATISTIC_MB; id++)
        if (asks_for_published(id) && !value_is_default(id, run_value(run, id)))
            *verdict =
                (Verdict){STATISTIC_MB, arena_printf(&context->memory,
                                                     "--%s is a setting of the published statistic",
                                                     parameters[id].name)};
}

static Verdict by_series(const Reduction *reduction, Context *context) {
    if (!reduction)
        return (Verdict){STATISTIC_LINEAR, "it needs no complete series, and some are lacking"};
    double left_out = share_left_out(reduction);
    if (left_out > MOST_LEFT_OUT)
        return (Verdict){
            STATISTIC_LINEAR,
            arena_printf(&context->memory,
                         "it uses the %.0f%% of the values that are in incomplete series",
                         100 * left_out)};
    if (reduction_full_df(reduction) < 2)
        return (Verdict){STATISTIC_LINEAR, "it makes the most of so few replicates"};
    if (reduction->dimension == 1)
        return (Verdict){STATISTIC_LINEAR, "there is one number to test for each gene"};
    return (Verdict){0};
}

static Verdict by_scales(const ScaledSpectra *spectra, const ScalePrior *prior, ScaleSpread spread,
                         Context *context) {
    const Reduction *reduction = spectra->recipe.reduction;
    if (!shape_is_well_measured(spectra))
        return (Verdict){STATISTIC_LINEAR, "it makes the most of so few genes"};
    if (spread.is_clear)
        return (Verdict){
            STATISTIC_MB_SCALED,
            arena_printf(&context->memory,
                         "the genes differ %s-fold in variance, so each gets its own scale",
                         number_short(spread.fold, 2).text)};
    if (spectra->flat_count > 0)
        return (Verdict){STATISTIC_MB_SCALED,
                         "genes with no variance would mislead the published MB"};
    if (is_multi_sample(reduction))
        return (Verdict){STATISTIC_MB_SCALED,
                         "the published MB has no test for several conditions"};
    if (prior->nu - (double)reduction->dimension - 1 > MOST_PUBLISHED_EXCESS)
        return (Verdict){STATISTIC_MB_SCALED,
                         "its test is the sharper where the genes' noise is so alike"};
    return (Verdict){STATISTIC_MB, "the genes share one scale, as Tai and Speed assume"};
}

/* For replicated data that nothing else has decided on. */
static bool judge_replicated(StageRun *run, Verdict *verdict, Context *context) {
    const Context *failure;
    const Reduction *reduction = run_try(run, &reduction_stage, &failure);
    if (!reduction && (!failure || failure->failure != FAILURE_DATA))
        return failure && fail_like(context, failure);
    *verdict = by_series(reduction, context);
    if (verdict->id)
        return true;
    const ScaleSpread *spread = run_try(run, &scale_spread_stage, &failure);
    const ScalePrior *prior = spread ? run_require(run, &scale_prior_stage) : NULL;
    const ScaledSpectra *spectra = prior ? run_require(run, &scaled_spectra_stage) : NULL;
    *verdict = spectra ? by_scales(spectra, prior, *spread, context)
                       : (Verdict){STATISTIC_LINEAR, "the genes give no common covariance for MB"};
    return spectra || failure;
}

static bool compute_automatic(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    const LinearNeeds *needs = subset ? run_require(run, &linear_needs_stage) : NULL;
    if (!needs)
        return false;
    Verdict verdict = {STATISTIC_LINEAR, needs->by_request};
    if (!verdict.reason)
        verdict = (Verdict){STATISTIC_LINEAR, needs->by_design};
    /* The linear model checks the test itself, since a shared baseline is no condition to it. */
    if (!verdict.reason && !run_require(run, &question_stage))
        return false;
    if (!verdict.reason && !has_replicates(subset))
        verdict = (Verdict){STATISTIC_MB, "it can rank genes without replicates"};
    if (!verdict.reason && !judge_replicated(run, &verdict, context))
        return false;
    /* These knobs come before the data, but are read last: where the data lead to MB anyway,
     * turning them then leaves this stage, and all that follows it, alone. */
    if (verdict.id != STATISTIC_MB && !needs->by_request &&
        former_automatic_statistic(subset) == STATISTIC_MB)
        obey_published_knobs(run, &verdict, context);
    add_notice(context, "--statistic auto chose %s: %s", statistic_name(verdict.id),
               verdict.reason);
    *(StatisticId *)result = verdict.id;
    return true;
}

const Stage automatic_statistic_stage = {NULL, sizeof(StatisticId), compute_automatic};

StatisticId automatic_rival(StatisticId statistic, const Subset *subset) {
    /* A lone series' T² is a multiple of its variance, so those two would always agree. */
    if (subset->series_count == 1 && subset->condition_count == 1 && subset->time_count > 2 &&
        statistic != STATISTIC_MB_DIFFERENCES)
        return STATISTIC_MB_DIFFERENCES;
    if (subset->series_count == subset->condition_count)
        return statistic == STATISTIC_VARIANCE ? STATISTIC_MB : STATISTIC_VARIANCE;
    /* At one time there is no correlation to ignore, and the two Wald scores are the same. */
    if (statistic_has(statistic, HAS_THRESHOLDS) && subset->time_count > 1)
        return statistic == STATISTIC_WALD ? STATISTIC_WALD_INDEPENDENT : STATISTIC_WALD;
    if (statistic == STATISTIC_MB_SCALED)
        return STATISTIC_LINEAR;
    return statistic == STATISTIC_MODERATED_F ? STATISTIC_F : STATISTIC_MODERATED_F;
}
