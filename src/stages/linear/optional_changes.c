#include "src/stages/linear/optional_changes.h"

#include "src/stages/linear/changes.h"
#include "src/stages/linear/stages.h"

static bool compute_quietly(StageRun *run, void *result, Context *context) {
    const LinearFit *fit = run_require(run, &linear_fit_stage);
    FTest *test = fit ? ALLOCATE(context, FTest, 1) : NULL;
    if (!fit || !allocated(context, NULL))
        return false;
    const LinearModel *model = fit->model;
    size_t baseline;
    TimeContrasts contrasts;
    bool done = f_test(fit, MODERATION_BY_VARYING, test, context) &&
                read_baseline(run, model->observations.data, &baseline, context) &&
                contrasts_build(&model->observations, &model->question, model->curve.choice.kind,
                                baseline, &contrasts, context) &&
                (contrasts.count > 0 ||
                 fail(context, FAILURE_DATA, "there is no time at which to give a change")) &&
                time_changes(test, contrasts, result, context);
    context->messages.count = 0;
    return done;
}

static const Stage quiet_changes_stage = {NULL, sizeof(TimeChanges), compute_quietly};

static bool compute_optional(StageRun *run, void *result, Context *context) {
    const Context *failure = NULL;
    const TimeChanges *changes = run_try(run, &quiet_changes_stage, &failure);
    *(OptionalChanges *)result =
        (OptionalChanges){changes, failure ? arena_copy(&context->memory, failure->reason) : NULL};
    return (changes || failure) && allocated(context, NULL);
}

const Stage optional_changes_stage = {NULL, sizeof(OptionalChanges), compute_optional};
