#include "src/stages/ranking/automatic.h"

#include "src/stages/bayes/scaled_stages.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/undetected.h"
#include "src/stages/former/statistic.h"
#include "src/stages/linear/noise.h"
#include "src/stages/linear/stages.h"

static const double MOST_LEFT_OUT = 0.1;
/* With fewer degrees of freedom the scaled MB's common covariance fits those very series, since
 * real genes move together, and its test is too bold. */
enum { AMPLE_DF = 4 };
/* Of ν − d − 1. Up to this, the genes' covariances differ so much in shape that the linear model,
 * which gives them one, is the bolder. */
static const double MOST_VARIED_EXCESS = 15;

const StatisticId published_statistic = STATISTIC_MB;
const StatisticId statistic_for_few_subjects = STATISTIC_MB_SCALED;

typedef struct {
    StatisticId id;
    const char *reason; /* NULL where a rule does not apply */
} Verdict;

static Verdict adaptive_because(const char *reason) {
    return (Verdict){STATISTIC_ADAPTIVE, reason};
}

static void obey_published_knobs(StageRun *run, Verdict *verdict, Context *context) {
    for (ParameterId id = 1; id < PARAMETER_COUNT && verdict->id != STATISTIC_MB; id++)
        if (asks_for_published(id) && !value_is_default(id, run_value(run, id)))
            *verdict =
                (Verdict){STATISTIC_MB, arena_printf(&context->memory,
                                                     "--%s is a setting of the published statistic",
                                                     parameters[id].name)};
}

/* What MB cannot allow for. */
static const char *flaw_in_values(const Dataset *data, bool has_own_noise) {
    if (has_own_noise)
        return "it can give each condition its own noise";
    if (data->undetected.gene_count > 0)
        return "it can count a fall below the limit of detection as a change";
    return data->has_hidden_batch ? "it can take out a batch that the sheet does not name" : NULL;
}

static const char *flaw_in_series(const Reduction *reduction, Context *context) {
    if (!reduction)
        return "it needs no complete series, and some are lacking";
    double left_out = share_left_out(reduction);
    if (left_out > MOST_LEFT_OUT)
        return arena_printf(&context->memory,
                            "it uses the %.0f%% of the values that are in incomplete series",
                            100 * left_out);
    if (reduction_full_df(reduction) < 2)
        return "it makes the most of so few replicates";
    return reduction->dimension == 1 ? "there is one number to test for each gene" : NULL;
}

static Verdict by_covariances(const ScaledSpectra *spectra, const ScalePrior *prior) {
    const Reduction *reduction = spectra->recipe.reduction;
    if (!shape_is_well_measured(spectra))
        return adaptive_because("it makes the most of so few genes");
    if (reduction_full_df(reduction) >= AMPLE_DF)
        return (Verdict){STATISTIC_MB_SCALED,
                         "subjects were followed, and are enough to show how each gene's times "
                         "correlate"};
    if (prior->nu - (double)reduction->dimension - 1 <= MOST_VARIED_EXCESS)
        return (Verdict){STATISTIC_MB_SCALED,
                         "subjects were followed, and the genes differ in how their times "
                         "correlate"};
    return adaptive_because("MB is too bold with so few series");
}

static bool judge_series(StageRun *run, Verdict *verdict, Context *context) {
    const Context *failure;
    const Reduction *reduction = run_try(run, &reduction_stage, &failure);
    if (!reduction && (!failure || failure->failure != FAILURE_DATA))
        return failure && fail_like(context, failure);
    *verdict = adaptive_because(flaw_in_series(reduction, context));
    if (verdict->reason)
        return true;
    const ScalePrior *prior = run_try(run, &scale_prior_stage, &failure);
    const ScaledSpectra *spectra = prior ? run_require(run, &scaled_spectra_stage) : NULL;
    *verdict = spectra ? by_covariances(spectra, prior)
                       : adaptive_because("the genes give no common covariance for MB");
    return spectra || failure;
}

/* For replicated data that nothing else has decided on. */
static bool judge_replicated(StageRun *run, Verdict *verdict, Context *context) {
    const Subjects *subjects = run_require(run, &subjects_stage);
    if (!subjects || !subjects->followed) {
        *verdict = adaptive_because("the samples are separate, and not followed over time");
        return subjects != NULL;
    }
    const Subset *subset = run_require(run, &detected_subset_stage);
    const bool *has_own_noise = subset ? run_require(run, &own_noise_stage) : NULL;
    if (!has_own_noise)
        return false;
    *verdict = adaptive_because(flaw_in_values(subset->data, *has_own_noise));
    return verdict->reason || judge_series(run, verdict, context);
}

static bool compute_automatic(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    const LinearNeeds *needs = subset ? run_require(run, &linear_needs_stage) : NULL;
    if (!needs)
        return false;
    Verdict verdict = adaptive_because(needs->by_request ? needs->by_request : needs->by_design);
    /* The linear model checks the test itself, since a shared baseline is no condition to it. */
    if (!verdict.reason && !run_require(run, &question_stage))
        return false;
    if (!verdict.reason && subset->series_count == subset->condition_count)
        verdict = (Verdict){STATISTIC_MB, "it can rank genes without replicates"};
    if (!verdict.reason && !judge_replicated(run, &verdict, context))
        return false;
    /* These knobs come before the data, but are read last: where the data lead to MB anyway,
     * turning them then leaves this stage, and all that follows it, alone. */
    if (verdict.id != STATISTIC_MB && !needs->by_request &&
        first_release_statistic(subset) == STATISTIC_MB)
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
    if (statistic == STATISTIC_MB_SCALED || statistic == STATISTIC_ADAPTIVE)
        return STATISTIC_LINEAR;
    return statistic == STATISTIC_MODERATED_F ? STATISTIC_F : STATISTIC_MODERATED_F;
}
