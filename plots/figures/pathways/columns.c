/* The question's changes, as the columns of a heat map. */
#include "plots/figures/parts/labels.h"
#include "plots/figures/pathways/parts.h"
#include "src/base/name_index.h"

/* That of the condition which only this one of several comparisons has. */
static Colour comparison_colour(const PathwayTests *tested, size_t comparison) {
    const Observations *observations = &tested->model->observations;
    size_t own = observations->ends_in_control ? comparison : comparison + 1;
    return own < observations->condition_count
               ? condition_colour(observations->data, observations->conditions[own])
               : COLOUR_GREY;
}

static HeatBar comparison_bar(const PathwayTests *tested, Context *context) {
    size_t count = tested->tests.change_count;
    NameIndex names = {.memory = &context->memory};
    size_t *levels = ALLOCATE(context, size_t, count);
    Colour *colours = ALLOCATE(context, Colour, count);
    for (size_t i = 0; levels && colours && i < count; i++) {
        levels[i] = name_index_add(&names, tested->columns[i].comparison);
        colours[i] = comparison_colour(tested, i);
    }
    return (HeatBar){"Comparison", BAR_OF_CONDITIONS, names.count, names.names, levels, colours};
}

/* Comparisons need not share their times, so the levels follow the model's. */
static HeatBar time_bar(const PathwayTests *tested, Context *context) {
    const Observations *observations = &tested->model->observations;
    size_t count = tested->tests.change_count;
    NameIndex names = {.memory = &context->memory};
    size_t *levels = ALLOCATE(context, size_t, count);
    for (size_t t = 0; levels && t < observations->time_count; t++)
        for (size_t i = 0; i < count; i++)
            if (tested->columns[i].time == observations->times[t])
                levels[i] = name_index_add(&names, tested->columns[i].label);
    return (HeatBar){time_axis_label(observations->data, context), BAR_OF_TIMES, names.count,
                     names.names, .level_of = levels};
}

const char *name_changes(HeatMap *map, const PathwayTests *tested, Context *context) {
    const Dataset *data = tested->model->observations.data;
    size_t count = tested->tests.change_count;
    bool are_times = !isnan(tested->columns->time);
    bool has_blocks = tested->comparison_count > 1 && count > tested->comparison_count;
    HeatBar *bars = ALLOCATE(context, HeatBar, 2);
    const char **names = ALLOCATE(context, const char *, count);
    if (!bars || !names)
        return NULL;
    map->column_bars = bars;
    if (has_blocks && are_times) {
        bars[map->column_bar_count++] = comparison_bar(tested, context);
        bars[map->column_bar_count++] = time_bar(tested, context);
        return time_axis_label(data, context);
    }
    for (size_t i = 0; i < count; i++) {
        const PathwayColumn *column = &tested->columns[i];
        names[i] = has_blocks
                       ? arena_printf(&context->memory, "%s, %s", column->comparison, column->label)
                   : tested->comparison_count > 1 ? column->comparison
                                                  : column->label;
    }
    map->column_names = names;
    return are_times && tested->comparison_count <= 1 ? time_axis_label(data, context) : NULL;
}

const char *changes_in_words(const PathwayTests *tested, Arena *memory) {
    const Question *question = tested->question;
    return question->condition_count == 1 && question->has_other_conditions
               ? arena_printf(memory, "in %s, %s", *question->conditions, tested->meaning)
               : tested->meaning;
}
