#include "src/stages/ranking/heat.h"

#include "src/stages/data/question.h"
#include "src/stages/data/subjects.h"

static bool read_layout(StageRun *run, const Profiler *shapes, HeatLayout *layout,
                        Context *context) {
    size_t conditions = shapes->subset->condition_count;
    *layout = (HeatLayout)run_choice(run, PARAMETER_COLUMNS);
    if (*layout == COLUMNS_AUTO) {
        *layout = shapes->kind == PROFILE_DIFFERENCE ? COLUMNS_DIFFERENCE : COLUMNS_CONDITIONS;
        run_chose(run, PARAMETER_COLUMNS, number_value(*layout));
    }
    return *layout != COLUMNS_DIFFERENCE || conditions == 2 ||
           fail(context, FAILURE_DATA,
                "a heat map of the difference needs two conditions, and there %s %zu; use "
                "--columns conditions%s",
                conditions == 1 ? "is" : "are", conditions,
                conditions > 2 ? ", or choose two with --conditions A,B" : "");
}

static bool is_in_every_condition(const Profiler *by_condition, size_t time) {
    const Subset *subset = by_condition->subset;
    for (size_t condition = 0; condition < subset->condition_count; condition++)
        if (!profile_is_sampled(by_condition, condition * subset->time_count + time))
            return false;
    return true;
}

/* That of --baseline, or else the first time that every condition has. */
static bool find_baseline(StageRun *run, const Profiler *shapes, size_t *baseline,
                          Context *context) {
    const Subset *subset = shapes->subset;
    Question question = {0};
    if (!read_baseline(run, subset->data, &question, context))
        return false;
    bool is_named = question.baseline_rule == BASELINE_NAMED;
    Profiler by_condition = profiler_as(*shapes, PROFILE_BY_CONDITION);
    for (*baseline = 0; subset->time_count > 1 && *baseline < subset->time_count; ++*baseline)
        if ((!is_named || subset->times[*baseline] == question.baseline) &&
            is_in_every_condition(&by_condition, *baseline))
            return true;
    return fail(context, FAILURE_DATA,
                "a heat map of changes from the baseline needs %s; use --heat change",
                subset->time_count == 1 ? "several times"
                : is_named              ? "that time in every condition"
                                        : "a time that every condition has");
}

static bool read_traits(StageRun *run, const Dataset *data, SampleTraits *traits,
                        Context *context) {
    const Subjects *subjects = run_require(run, &subjects_stage);
    if (!subjects)
        return false;
    traits->has_subjects = subjects->followed || subjects->spans_conditions;
    const char *adjusted = data->adjusted_for ? run_text(run, PARAMETER_ADJUST) : NULL;
    return adjustment_named(data, adjusted, &traits->batches, context);
}

bool read_heat_choice(StageRun *run, const Profiler *shapes, HeatChoice *choice,
                      SampleTraits *traits, Context *context) {
    *choice = (HeatChoice){.values = (HeatValues)run_choice(run, PARAMETER_HEAT)};
    *traits = (SampleTraits){0};
    return read_layout(run, shapes, &choice->layout, context) &&
           (choice->values != HEAT_BASELINE ||
            find_baseline(run, shapes, &choice->baseline, context)) &&
           (choice->layout != COLUMNS_SAMPLES ||
            read_traits(run, shapes->subset->data, traits, context));
}
