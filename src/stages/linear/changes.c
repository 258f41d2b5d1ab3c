#include "src/stages/linear/changes.h"

#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"

#include <string.h>

bool read_baseline(StageRun *run, const Dataset *data, size_t *baseline, Context *context) {
    const char *text = run_text(run, PARAMETER_BASELINE);
    size_t *times = NULL, count = 0;
    if (text && strcmp(text, "none") != 0 &&
        !times_named(data, text, "--baseline", &times, &count, context))
        return false;
    *baseline = count == 1 ? times[0] : NO_INDEX;
    return count <= 1 || fail(context, FAILURE_USAGE, "--baseline takes one time; choose one");
}

static bool compute_changes(StageRun *run, void *result, Context *context) {
    const FTest *test = run_require(run, &linear_test_stage);
    const LinearModel *model = test ? test->fit->model : NULL;
    size_t baseline;
    TimeContrasts contrasts;
    if (!model || !read_baseline(run, model->observations.data, &baseline, context) ||
        !contrasts_build(&model->observations, &model->question, model->curve.choice.kind, baseline,
                         &contrasts, context))
        return false;
    if (contrasts.count == 0)
        return fail(context, FAILURE_DATA,
                    "there is no time at which to give a change; choose more --times, or other "
                    "--conditions");
    add_notice(context, "a change is %s", contrasts.meaning);
    if (contrasts.left_out > 0)
        add_notice(context, "%zu time%s left out, where a condition has %s", contrasts.left_out,
                   contrasts.left_out == 1 ? " is" : "s are",
                   model->curve.choice.kind == CURVE_MEANS ? "no samples"
                                                           : "not begun or has ended");
    return time_changes(test, contrasts, result, context);
}

const Stage time_changes_stage = {"changes at each time", sizeof(TimeChanges), compute_changes};

ChangeLimits change_limits(const Settings *settings) {
    double q = settings->values[PARAMETER_MAX_Q].number;
    double size = settings->values[PARAMETER_MIN_CHANGE].number;
    return (ChangeLimits){isnan(q) ? 0.05 : q, isnan(size) ? 0 : size};
}
