#include "src/stages/ranking/summary.h"

#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/changes.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/statistics.h"
#include "src/stages/wald/stages.h"

/* A baseline that these samples lack need not stop a ranking. */
static bool compare(StageRun *run, const Observations *observations, const LinearQuestion *question,
                    CurveKind curve, TimeContrasts *contrasts, Context *context) {
    size_t baseline;
    if (!read_baseline(run, observations->data, &baseline, context))
        return false;
    AUTO_CONTEXT Context attempt = {0};
    if (!contrasts_build(observations, question, curve, baseline, contrasts, &attempt)) {
        add_notice(context, "the changes are not from that baseline. %s", attempt.reason);
        baseline = NO_INDEX;
    }
    return contrasts_build(observations, question, curve, baseline, contrasts, context);
}

static bool summarise_fit(StageRun *run, const Subset *subset, GeneSummaries *summaries,
                          Context *context) {
    const LinearFit *fit = run_require(run, &linear_fit_stage);
    const LinearModel *model = fit ? fit->model : NULL;
    TimeContrasts contrasts;
    return model &&
           compare(run, &model->observations, &model->question, model->curve.choice.kind,
                   &contrasts, context) &&
           summarise_genes(&model->observations, subset->data, contrasts, fit, summaries, context);
}

static bool compute_summary(StageRun *run, void *result, Context *context) {
    const StatisticId *id = run_require(run, &statistic_stage);
    const Subset *subset = id ? run_require(run, &ranked_subset_stage) : NULL;
    if (!subset || statistic_has(*id, FITS_LINEAR_MODEL))
        return subset && summarise_fit(run, subset, result, context);
    /* The variance ranks whatever the test. */
    const Context *failure;
    const TestKind *asked = run_try(run, &test_stage, &failure);
    /* The Wald score's baseline may lie outside the chosen times. */
    const WaldSetup *wald =
        statistic_has(*id, HAS_THRESHOLDS) ? run_require(run, &wald_setup_stage) : NULL;
    if ((!asked && !failure) || (statistic_has(*id, HAS_THRESHOLDS) && !wald))
        return false;
    LinearQuestion question = {.test =
                                   asked ? *asked : test_for_conditions(subset->condition_count)};
    Observations observations;
    TimeContrasts contrasts;
    bool has_null_means = statistic_has(*id, TAKES_NULL_MEAN);
    return (!has_null_means ||
            read_null_means(run, subset, question.test, &question.null_means, context)) &&
           observations_build(wald ? wald->subset : subset, (Linking){0}, &observations, context) &&
           compare(run, &observations, &question, CURVE_MEANS, &contrasts, context) &&
           summarise_genes(&observations, subset->data, contrasts, NULL, result, context);
}

const Stage summary_stage = {NULL, sizeof(GeneSummaries), compute_summary};
