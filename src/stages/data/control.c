#include "src/stages/data/control.h"

#include "src/base/list.h"
#include "src/dataset/naming.h"
#include "src/text/words.h"

#include <string.h>

/* From the plainest: beside a mock, the wild type is what was treated. */
static const char *const control_words[] = {
    "control controls ctrl ctr ctl cntrl mock placebo vehicle veh untreated unstimulated "
    "uninfected "
    "sham dmso saline scrambled scramble",
    "wt wildtype healthy normal nc chow",
};

/* Samples that are only a baseline are compared with the others by time. */
static bool can_be_control(const Dataset *data, size_t condition) {
    return data->time_count < 2 || has_later_times(data, condition);
}

bool names_a_condition(const char *control, const Design *design) {
    AUTO_CONTEXT Context scratch = {0};
    List names;
    bool is_there = false;
    if (!list_split(control, &names, &scratch) || names.count != 1)
        return false;
    for (const SampleFacts *it = design->samples; it < design->samples + design->sample_count; it++)
        is_there |= !it->excluded && it->condition && strcmp(it->condition, names.items[0]) == 0;
    return is_there;
}

bool read_control(StageRun *run, const Dataset *data, size_t *control, Context *context) {
    const char *name = run_text(run, PARAMETER_CONTROL);
    size_t *named = NULL, count = 0;
    *control = NO_INDEX;
    if (!name || (strcmp(name, "none") == 0 && !names_a_condition(name, run_design(run))))
        return true;
    if (!conditions_named(data, name, "--control", &named, &count, context))
        return false;
    if (count != 1)
        return fail(context, FAILURE_USAGE, "--control takes one condition, not '%s'; choose one",
                    name);
    *control = *named;
    return true;
}

bool subset_with_control(StageRun *run, const Dataset *data, SubsetChoice choice, Subset *subset,
                         Context *context) {
    size_t control, others = 0, *order = ALLOCATE(context, size_t, choice.condition_count);
    if (!allocated(context, NULL) || !read_control(run, data, &control, context))
        return false;
    if (control != NO_INDEX &&
        (!can_be_control(data, control) || run_text(run, PARAMETER_DIFFERENCE)))
        control = NO_INDEX;
    for (size_t c = 0; c < choice.condition_count; c++)
        if (choice.conditions[c] != control)
            order[others++] = choice.conditions[c];
    if (others < choice.condition_count)
        order[others] = control;
    choice.conditions = order;
    if (!subset_build(data, choice, subset, context))
        return false;
    subset->ends_in_control = others < choice.condition_count;
    return true;
}

const char *plain_control(const Dataset *data, Arena *memory) {
    for (size_t rank = 0; rank < COUNT_OF(control_words); rank++) {
        size_t found = 0, control = 0;
        for (size_t c = 0; c < data->condition_count; c++) {
            bool is_control =
                can_be_control(data, c) && is_named(data->conditions[c], control_words[rank]);
            found += is_control;
            control = is_control ? c : control;
        }
        if (found == 0)
            continue;
        if (found > 1 || data->condition_count < 2)
            return NULL;
        AUTO_TEXT Text name = {0};
        list_add(&name, data->conditions[control]);
        return name.failed ? NULL : arena_copy(memory, text_string(&name));
    }
    return NULL;
}
