#include "src/stages/ranking/summary.h"

#include "src/stages/data/question.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/linear/fit.h"
#include "src/stages/ranking/statistics.h"

/* A baseline that these samples lack need not stop a ranking. */
static bool compare(StageRun *run, const Observations *observations, CurveKind curve,
                    TimeContrasts *contrasts, Context *context) {
    Question question;
    if (!run_ranked_question(run, &question, context) ||
        !read_baseline(run, observations->data, &question, context))
        return false;
    AUTO_CONTEXT Context attempt = {0};
    if (!contrasts_build(observations, &question, curve, contrasts, &attempt)) {
        add_notice(context, "the changes are not from that baseline. %s", attempt.reason);
        question.baseline_rule = BASELINE_AUTO;
    }
    return contrasts_build(observations, &question, curve, contrasts, context);
}

static bool summarise_fit(StageRun *run, const Dataset *values, GeneSummaries *summaries,
                          Context *context) {
    const LinearFit *fit = run_require(run, &linear_fit_stage);
    const LinearModel *model = fit ? fit->model : NULL;
    TimeContrasts contrasts;
    return model &&
           compare(run, &model->observations, model->curve.choice.kind, &contrasts, context) &&
           summarise_genes(&model->observations, values, contrasts, fit, summaries, context);
}

static bool summarise_each_time(StageRun *run, GeneSummaries *result, Context *context) {
    const StatisticId *id = run_require(run, &statistic_stage);
    const Subset *subset = id ? run_require(run, &ranked_subset_stage) : NULL;
    if (!subset || statistic_has(*id, FITS_LINEAR_MODEL))
        return subset && summarise_fit(run, subset->data, result, context);
    if (statistics[*id]->subset)
        subset = run_require(run, statistics[*id]->subset);
    Observations observations;
    TimeContrasts contrasts;
    return subset && observations_build(subset, (Linking){0}, &observations, context) &&
           compare(run, &observations, CURVE_MEANS, &contrasts, context) &&
           summarise_genes(&observations, subset->data, contrasts, NULL, result, context);
}

static bool compute_summary(StageRun *run, void *result, Context *context) {
    GeneSummaries *summaries = result;
    Question question;
    if (!summarise_each_time(run, summaries, context) ||
        !run_ranked_question(run, &question, context))
        return false;
    const Statistic *statistic = run_statistic(run);
    if (!statistic || !statistic->summed_changes || !question_spans_times(&question))
        return statistic != NULL;
    const AskedChanges *asked = run_require(run, statistic->summed_changes);
    if (!asked)
        return false;
    summaries->change = asked->largest;
    for (size_t gene = 0; gene < asked->gene_count; gene++)
        summaries->peak_time[gene] = NAN;
    summaries->meaning = asked->meaning;
    add_notice(context, "change is %s", asked->meaning);
    return true;
}

const Stage summary_stage = {NULL, sizeof(GeneSummaries), compute_summary};
