/* What only the linear model can do. */
#include "src/stages/data/question.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"

/* It stops at the first, so that a later one which the model has no use for is reported as such. */
static const char *reason_in_settings(StageRun *run, const Subset *subset, Context *context) {
    ParameterId further = further_question_in(run);
    if (further)
        return arena_printf(&context->memory, "--%s is a question for the linear model",
                            parameters[further].name);
    static const ParameterId own[] = {
        PARAMETER_CURVE,   PARAMETER_PERIOD,   PARAMETER_CURVE_KNOTS,     PARAMETER_DIFFERENCE,
        PARAMETER_WEIGHTS, PARAMETER_SUBJECTS, PARAMETER_CONDITION_NOISE, PARAMETER_TIME_AXIS};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        if (own[i] == PARAMETER_SUBJECTS ? subject_kind_asked_for(run) != SUBJECTS_AUTO
                                         : !value_is_default(own[i], run_value(run, own[i])))
            return arena_printf(&context->memory, "--%s is a setting of the linear model",
                                parameters[own[i]].name);
    TestId test = (TestId)run_choice(run, PARAMETER_TEST);
    if (test_averages(test, subset->condition_count))
        return "it can test the change that the conditions share";
    return test == TEST_AUTO || question_kinds[test].is_published
               ? NULL
               : arena_printf(&context->memory, "--test %s is a question for it", test_names[test]);
}

static const char *reason_in_design(const Subset *subset, const Observations *observations,
                                    bool spans_conditions) {
    const char *spline = reason_for_spline(observations);
    if (spline)
        return spline;
    if (!observations->replicated)
        return NULL;
    if (observations->shared_baseline)
        return "it can let the conditions share one baseline";
    if (observations->pairs_within_time)
        return "the samples are paired within each time, and not followed over time";
    if (spans_conditions)
        return "it can follow a subject from one condition to another";
    if (subset->repeat_count > 0)
        return "it can take several samples of one label at one time";
    return subset->linked ? NULL : "no replicate label links the samples over time";
}

static bool compute_needs(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    const Subjects *subjects = subset ? run_require(run, &subjects_stage) : NULL;
    Observations observations;
    Adjustment adjustment;
    if (!subjects || !observations_build(subset, linear_linking(run), &observations, context) ||
        !adjustment_named(subset->data, run_text(run, PARAMETER_ADJUST), &adjustment, context))
        return false;
    LinearNeeds *needs = result;
    /* The paired test is the one question for which series can span conditions too. */
    bool spans =
        subjects->spans_conditions && !question_kinds[run_choice(run, PARAMETER_TEST)].pairs;
    *needs = (LinearNeeds){reason_in_settings(run, subset, context),
                           reason_in_design(subset, &observations, spans)};
    bool can_test = observations.replicated || needs->by_design;
    if (needs->by_request || adjustment.count == 0)
        return true;
    if (adjustment.was_asked_for)
        needs->by_request = "--adjust is a setting of the linear model";
    else if (can_test)
        needs->by_request = arena_printf(&context->memory, "the samples have a batch, in '%s'",
                                         adjustment.columns[0].name);
    return true;
}

const Stage linear_needs_stage = {NULL, sizeof(LinearNeeds), compute_needs};
