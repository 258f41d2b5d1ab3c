#include "src/stages/data/colouring.h"

#include "src/base/name_index.h"
#include "src/base/parallel.h"
#include "src/numerics/order.h"

#include <strings.h>

enum { MOST_NUMBERS = 12, RANGES = 6 };

typedef enum { BY_CONDITION, BY_TIME, BY_REPLICATE, BY_COLUMN } Source;

static const char *const fact_names[] = {"condition", "time", "replicate"};

static Source source_named(const char *name) {
    Source source = BY_CONDITION;
    while (source < BY_COLUMN && strcasecmp(name, fact_names[source]) != 0)
        source++;
    return source;
}

List colouring_choices(const Design *design, Context *context) {
    List choices = {0};
    bool has[BY_COLUMN] = {[BY_CONDITION] = true};
    for (size_t s = 0; !design->unclear && s < design->sample_count; s++) {
        has[BY_TIME] |= !design->samples[s].excluded && !isnan(design->samples[s].time);
        has[BY_REPLICATE] |= !design->samples[s].excluded && design->samples[s].replicate;
    }
    for (Source source = BY_CONDITION; source < BY_COLUMN; source++)
        if (has[source])
            list_append_once(&choices, fact_names[source], context);
    for (size_t c = 0; c < design->columns.count; c++) {
        const char *name = design->columns.all[c].name;
        if (name[0] && (source_named(name) == BY_COLUMN || !has[source_named(name)]))
            list_append_once(&choices, name, context);
    }
    return choices;
}

/* Each sample's text, and the number by which it is ordered. */
typedef struct {
    const char **texts;
    double *keys;
    bool is_measured; /* so many values may be put in ranges */
} Labels;

static const char *shown(const char *text) {
    return text[0] ? text : "(none)";
}

static void label_by_fact(const Dataset *data, Source source, Labels *labels, Arena *memory) {
    labels->is_measured = source == BY_TIME;
    for (size_t s = 0; s < data->sample_count; s++) {
        const Sample *sample = &data->samples[s];
        if (source == BY_TIME) {
            labels->texts[s] = dataset_time_in_words(data, data->times[sample->time], memory);
            labels->keys[s] = (double)sample->time;
        } else if (source == BY_REPLICATE) {
            labels->texts[s] = shown(dataset_replicate_label(data, s));
            labels->keys[s] = (double)sample->replicate;
        } else {
            labels->texts[s] = data->conditions[sample->condition];
            labels->keys[s] = (double)sample->condition;
        }
    }
}

/* Numbers ascend, other levels keep the sheet's order, and gaps and bad cells come last. */
static void label_by_column(const Dataset *data, const Annotation *column, Labels *labels) {
    const TypedColumn *typed = column_typed(&data->columns, column);
    bool has_words = false;
    for (size_t s = 0; s < data->sample_count; s++) {
        size_t row = data->samples[s].column;
        has_words |= cell_state(typed, row) == CELL_USABLE && isnan(typed->cells[row].number);
    }
    labels->is_measured = typed->type == TYPE_MEASUREMENT;
    for (size_t s = 0; s < data->sample_count; s++) {
        size_t row = data->samples[s].column;
        labels->texts[s] = shown(typed->cells[row].text);
        labels->keys[s] =
            has_words && cell_state(typed, row) == CELL_USABLE ? 0 : typed->cells[row].number;
    }
}

/* Joins the first `numbers` groups into ranges. */
static void join_into_ranges(Colouring *colouring, size_t numbers, size_t samples, Arena *memory) {
    const char **names = colouring->groups.items;
    for (size_t range = 0; range < RANGES; range++)
        names[range] = arena_printf(memory, "%s to %s", names[chunk_count(range * numbers, RANGES)],
                                    names[chunk_count((range + 1) * numbers, RANGES) - 1]);
    for (size_t group = numbers; group < colouring->groups.count; group++)
        names[group - numbers + RANGES] = names[group];
    colouring->groups.count -= numbers - RANGES;
    for (size_t *group = colouring->group_of; group < colouring->group_of + samples; group++)
        *group = *group < numbers ? *group * RANGES / numbers : *group - numbers + RANGES;
}

static bool form_groups(Labels labels, size_t samples, Colouring *colouring, Context *context) {
    Arena *memory = &context->memory;
    NameIndex names = {.memory = memory};
    size_t *order = ALLOCATE(context, size_t, samples), numbers = 0;
    for (size_t s = 0; s < samples; s++)
        labels.keys[s] = -labels.keys[s];
    if (!name_index_reserve(&names, samples) || !allocated(context, NULL))
        return fail_memory(context);
    if (!order_descending(labels.keys, samples, order, context))
        return false;
    for (size_t i = 0; i < samples; i++) {
        colouring->group_of[order[i]] = name_index_add(&names, labels.texts[order[i]]);
        numbers = labels.is_measured && !isnan(labels.keys[order[i]]) ? names.count : numbers;
    }
    colouring->groups = (List){names.names, names.count};
    if (numbers > MOST_NUMBERS)
        join_into_ranges(colouring, numbers, samples, memory);
    if (colouring->groups.count > MOST_COLOUR_GROUPS) {
        size_t last = MOST_COLOUR_GROUPS - 1;
        names.names[last] = arena_printf(memory, "%zu others", colouring->groups.count - last);
        colouring->groups.count = MOST_COLOUR_GROUPS;
        for (size_t s = 0; s < samples; s++)
            colouring->group_of[s] = min_size(colouring->group_of[s], last);
    }
    return allocated(context, NULL);
}

static bool compute_colouring(StageRun *run, void *result, Context *context) {
    const Checked *checked = run_require(run, &checked_stage);
    if (!checked)
        return false;
    const Dataset *data = checked->data;
    const char *typed = run_text(run, PARAMETER_COLOUR_BY), *by = typed ? typed : "condition";
    Source source = source_named(by);
    if ((source == BY_TIME && !data->has_times) ||
        (source == BY_REPLICATE && data->replicate_count == 0))
        source = BY_COLUMN;
    const Annotation *column = source == BY_COLUMN ? columns_find(&data->columns, by) : NULL;
    if (source == BY_COLUMN && !column) {
        List choices = colouring_choices(checked->design, context);
        return fail(context, FAILURE_USAGE,
                    "--colour-by: the samples have no '%.60s'; choose from %s", by,
                    list_describe(choices.items, choices.count, context));
    }
    Colouring *colouring = result;
    *colouring = (Colouring){.by = column ? column->name : fact_names[source],
                             .group_of = ALLOCATE(context, size_t, data->sample_count),
                             .was_chosen = typed != NULL};
    Labels labels = {.texts = ALLOCATE(context, const char *, data->sample_count),
                     .keys = ALLOCATE(context, double, data->sample_count)};
    if (!allocated(context, NULL))
        return false;
    if (column)
        label_by_column(data, column, &labels);
    else
        label_by_fact(data, source, &labels, &context->memory);
    return allocated(context, NULL) && form_groups(labels, data->sample_count, colouring, context);
}

const Stage colouring_stage = {NULL, sizeof(Colouring), compute_colouring};
