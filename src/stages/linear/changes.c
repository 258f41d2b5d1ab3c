#include "src/stages/linear/changes.h"

#include "src/stages/linear/estimates.h"
#include "src/stages/linear/stages.h"

static bool compute_changes(StageRun *run, void *result, Context *context) {
    /* Its warnings hold for these p-values too. */
    const FTest *test = run_require(run, &linear_test_stage);
    const TimeChanges *changes = test ? run_require(run, &quiet_changes_stage) : NULL;
    if (!changes)
        return false;
    *(TimeChanges *)result = *changes;
    size_t left_out = changes->contrasts.left_out;
    add_notice(context, "a change is %s", changes->contrasts.meaning);
    if (changes->beyond > 0)
        add_notice(context, "each change's p and q are of its size being more than %s",
                   number_short(changes->beyond, 6).text);
    if (tested_question(test)->bound.kind == BOUND_WITHIN)
        add_notice(context, "--within is a test of whole genes; each change's own p and q are "
                            "still of its not being 0");
    if (left_out > 0)
        add_notice(context, "%zu time%s left out, where a condition has %s", left_out,
                   left_out == 1 ? " is" : "s are",
                   test->fit->model->curve.choice.kind == CURVE_MEANS ? "no samples"
                                                                      : "not begun or has ended");
    return true;
}

const Stage time_changes_stage = {"changes at each time", sizeof(TimeChanges), compute_changes};

static bool compute_optional(StageRun *run, void *result, Context *context) {
    (void)context;
    const Context *failure = NULL;
    const TimeChanges *changes = run_try(run, &quiet_changes_stage, &failure);
    *(OptionalChanges *)result = (OptionalChanges){changes, failure ? failure->reason : NULL};
    return changes || failure;
}

const Stage optional_changes_stage = {NULL, sizeof(OptionalChanges), compute_optional};

ChangeLimits change_limits(const Settings *settings) {
    double q = settings->values[PARAMETER_MAX_Q].number;
    double size = settings->values[PARAMETER_MIN_CHANGE].number;
    return (ChangeLimits){isnan(q) ? 0.05 : q, isnan(size) ? 0 : size};
}
