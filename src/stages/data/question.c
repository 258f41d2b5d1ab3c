#include "src/stages/data/question.h"

#include "src/methods/linear/model/followed.h"
#include "src/methods/linear/model/time_weights.h"
#include "src/stages/data/subset.h"

#include <string.h>

static bool compute_question(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    if (!subset)
        return false;
    Question *question = result;
    *question = question_about(subset->data, subset->conditions, subset->condition_count,
                               (TestId)run_choice(run, PARAMETER_TEST), &context->memory);
    run_chose(run, PARAMETER_TEST, number_value(question->test));
    return test_averages(question->test, subset->condition_count) ||
           check_condition_count(question->test, subset->condition_count, context);
}

const Stage question_stage = {NULL, sizeof(Question), compute_question};

bool read_difference(StageRun *run, Question *question, Context *context) {
    const char *text = run_text(run, PARAMETER_DIFFERENCE);
    double *weights = NULL;
    size_t count = 0, weighted = 0;
    if (!text)
        return true;
    if (!list_numbers(text, "--difference", &weights, &count, context))
        return false;
    if (question->condition_count < 2)
        return fail(context, FAILURE_USAGE,
                    "--difference compares conditions, and there is only one; leave it out");
    for (size_t c = 0; c < count; c++)
        weighted += weights[c] != 0;
    if (count != question->condition_count || weighted == 0)
        return fail(context, FAILURE_USAGE,
                    "--difference needs %zu weights, not all 0: one for each of %s, in that order",
                    question->condition_count,
                    list_describe(question->conditions, question->condition_count, context));
    question->difference = (Difference){.weights = weights, .text = text};
    if (!question_kind(question)->from_baseline && question_weight_sum(question) != 0)
        add_warning(context, "the weights of --difference do not add up to 0, so a gene's level "
                             "counts as a difference; use weights such as 1,-1 or 2,-1,-1");
    return true;
}

bool read_null_means(StageRun *run, size_t time_count, Question *question, Context *context) {
    const char *text = run_text(run, PARAMETER_NULL_MEAN);
    if (!text)
        return true;
    if (!question_kind(question)->has_null_mean) {
        add_notice(context, "--null-mean belongs to --test zero, and is not used here");
        return true;
    }
    double *given = NULL, *means = ALLOCATE(context, double, time_count);
    size_t count = 0;
    if (!allocated(context, NULL) || !list_numbers(text, "--null-mean", &given, &count, context))
        return false;
    if (count != 1 && count != time_count)
        return fail(context, FAILURE_USAGE,
                    "--null-mean has %zu numbers; give one, or one for each of the %zu times",
                    count, time_count);
    for (size_t t = 0; t < time_count; t++)
        means[t] = given[count == 1 ? 0 : t];
    question->null_means = means;
    return true;
}

bool read_baseline(StageRun *run, const Dataset *data, Question *question, Context *context) {
    const char *text = run_text(run, PARAMETER_BASELINE);
    if (!text || strcmp(text, NO_BASELINE) == 0) {
        question->baseline_rule = text ? BASELINE_NONE : BASELINE_AUTO;
        return true;
    }
    if (strcmp(text, PREVIOUS_BASELINE) == 0 && time_named(data, text) == NO_INDEX) {
        question->baseline_rule = BASELINE_PREVIOUS;
        return true;
    }
    size_t *times = NULL, count = 0;
    if (!times_named(data, text, "--baseline", &times, &count, context))
        return false;
    if (count != 1)
        return fail(context, FAILURE_USAGE, "--baseline takes one time, not '%s'; choose one",
                    text);
    question->baseline_rule = BASELINE_NAMED;
    question->baseline = times[0];
    return true;
}

bool read_bound(StageRun *run, Question *question, Context *context) {
    double beyond = run_number(run, PARAMETER_BEYOND), within = run_number(run, PARAMETER_WITHIN);
    if (!isnan(beyond))
        question->bound = (Bound){BOUND_BEYOND, beyond};
    if (!isnan(within))
        question->bound = (Bound){BOUND_WITHIN, within};
    return isnan(beyond + within) ||
           fail(context, FAILURE_USAGE,
                "--beyond asks which genes change much, and --within which stay stable; ask one at "
                "a time, with --within off or --beyond off");
}

bool read_time_weights(StageRun *run, const Observations *observations, Question *question,
                       Context *context) {
    Contrast given;
    return contrast_parse(run_text(run, PARAMETER_CONTRAST), &given, context) &&
           (given.rows == 0 || adopt_time_weights(observations, given, question, context));
}

bool read_followed(StageRun *run, const Observations *observations, Question *question,
                   Context *context) {
    const char *name = run_text(run, PARAMETER_FOLLOWS);
    if (!name)
        return true;
    if (question->difference.text)
        return fail(context, FAILURE_USAGE,
                    "--follows and --difference are two questions; ask one at a time, with "
                    "--difference any or --follows off");
    bool averages = question_averages(question);
    if (!follow_column(observations, name, question, context))
        return false;
    const QuestionKind *kind = question_kind(question);
    if (averages || (question->follows.trait && !kind->is_automatic && !kind->pairs))
        return fail(context, FAILURE_USAGE,
                    "--follows %s and --test %s are two questions; ask one at a time, with --test "
                    "auto or --follows off",
                    name, test_names[question->test]);
    return !question->follows.trait || question->time_weights.rows == 0 ||
           fail(context, FAILURE_USAGE,
                "'%s' has one slope for all times, which --contrast cannot weigh; use --contrast "
                "identity, and choose the times with --times",
                name);
}

ParameterId further_question_in(StageRun *run) {
    static const ParameterId further[] = {PARAMETER_FOLLOWS, PARAMETER_BEYOND, PARAMETER_WITHIN,
                                          PARAMETER_CONTRAST};
    for (size_t i = 0; i < COUNT_OF(further); i++)
        if (!value_is_default(further[i], run_value(run, further[i])))
            return further[i];
    return PARAMETER_NONE;
}
