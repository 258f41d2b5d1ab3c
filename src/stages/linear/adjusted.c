#include "src/stages/linear/adjusted.h"

#include "src/methods/linear/fitted.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"

bool statistic_adjustment(StageRun *run, const Dataset *data, Adjustment *adjustment,
                          Context *context) {
    if (!adjustment_named(data, run_text(run, PARAMETER_ADJUST), adjustment, context))
        return false;
    if (adjustment->count == 0 || adjustment->was_asked_for ||
        run_statistic_has(run, ADJUSTS_FOR_BATCH))
        return true;
    const char *name = adjustment->columns[0].name;
    add_warning(
        context,
        "this statistic is not adjusted for the column '%s', whose effects may pass for "
        "real ones; use --statistic auto, or --adjust '%s', or --adjust none if it has none",
        name, name);
    adjustment->count = 0;
    return true;
}

static bool adjust_by(const LinearFit *fit, Subset *subset, Context *context) {
    Dataset *data = ALLOCATE(context, Dataset, 1);
    subset->data = data;
    report_covariates(fit->model, context);
    return allocated(context, NULL) && adjusted_dataset(fit, data, context);
}

static void warn_of_spent_df(const Subset *subset, const char *remedy, Context *context) {
    add_warning(context,
                "this method takes the values adjusted for %s as if they had been measured, so its "
                "p-values are somewhat too small; %s",
                subset->data->adjusted_for, remedy);
}

/* A batch that was not asked for must not stop a method that could run without it. */
static bool go_unadjusted(Adjustment adjustment, const Context *failure, Context *context) {
    if (adjustment.was_asked_for || failure->failure != FAILURE_DATA)
        return fail_like(context, failure);
    add_warning(context, "the values are not adjusted for '%s', as the linear model fails: %s",
                adjustment.columns[0].name, failure->reason);
    return true;
}

static bool compute_ranked(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &arranged_subset_stage);
    Adjustment adjustment;
    if (!subset || !statistic_adjustment(run, subset->data, &adjustment, context))
        return false;
    Subset *adjusted = result;
    *adjusted = *subset;
    if (adjustment.count == 0)
        return true;
    const Context *failure;
    const PosedQuestion *posed = run_try(run, &posed_question_stage, &failure);
    if (posed && !model_adjusts(&posed->model))
        return true;
    const LinearFit *fit = posed ? run_try(run, &linear_fit_stage, &failure) : NULL;
    if (!fit)
        return failure && go_unadjusted(adjustment, failure, context);
    if (!adjust_by(fit, adjusted, context))
        return false;
    if (!run_statistic_has(run, ALLOWS_FOR_COVARIATES))
        warn_of_spent_df(adjusted, "--statistic linear allows for the adjusting", context);
    return true;
}

const Stage ranked_subset_stage = {NULL, sizeof(Subset), compute_ranked};

/* Leaves `fit` alone where no covariate can be used. */
static bool fit_plainly(const Subset *subset, Adjustment adjustment, PosedQuestion *posed,
                        LinearFit *fit, Context *context) {
    return pose_plainly(subset, adjustment, posed, context) &&
           (posed->model.covariate_count == 0 ||
            linear_fit(&posed->model, dataset_matrix(subset->data), fit, context));
}

static bool compute_adjusted(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    Adjustment adjustment;
    if (!subset ||
        !adjustment_named(subset->data, run_text(run, PARAMETER_ADJUST), &adjustment, context))
        return false;
    Subset *adjusted = result;
    *adjusted = *subset;
    if (adjustment.count == 0)
        return true;
    AUTO_CONTEXT Context attempt = {.job = context->job};
    PosedQuestion posed;
    LinearFit fit;
    if (!fit_plainly(subset, adjustment, &posed, &fit, &attempt))
        return go_unadjusted(adjustment, &attempt, context);
    for (size_t i = 0; i < attempt.messages.count; i++)
        add_message(context, attempt.messages.items[i].kind, "%s", attempt.messages.items[i].text);
    if (posed.model.covariate_count == 0)
        return true;
    if (!adjust_by(&fit, adjusted, context))
        return false;
    warn_of_spent_df(adjusted, "do not rely on one that is near the level", context);
    return true;
}

const Stage adjusted_subset_stage = {NULL, sizeof(Subset), compute_adjusted};

const Subset *shown_subset(const Analysis *analysis) {
    const Subset *subset = analysis_peek(analysis, &ranked_subset_stage);
    return subset ? subset : analysis_peek(analysis, &subset_stage);
}
