#include "src/design/edit.h"

#include "src/base/list.h"
#include "src/design/time_scale.h"
#include "src/names/time_labels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Design *copy_of(const Design *design, Arena *memory) {
    Design *copy = ARENA_NEW(memory, Design, 1);
    SampleFacts *samples = ARENA_NEW(memory, SampleFacts, design->sample_count);
    if (!copy || !samples)
        return NULL;
    *copy = (Design){.sample_count = design->sample_count,
                     .samples =
                         memcpy(samples, design->samples, design->sample_count * sizeof *samples),
                     .time_unit = design->time_unit,
                     .origin = "edited in the explorer",
                     .columns = design->columns,
                     .spacing_unknown = design->spacing_unknown};
    return copy;
}

/* A value for each of the first *count samples. */
static const char **spell_out(const char *typed, SampleChoice samples, size_t *count,
                              Context *context) {
    List items;
    const char **values = ALLOCATE(context, const char *, samples.count);
    if (!allocated(context, NULL) || !list_split(typed, &items, context))
        return NULL;
    size_t length = 0;
    for (size_t i = 0; i < max_size(items.count, 1); i++) {
        const char *item = items.count ? items.items[i] : "", *star = strrchr(item, '*');
        char *end = NULL;
        size_t repeats = star ? strtoul(star + 1, &end, 10) : 0;
        if (repeats > 0 && !*end) {
            while (star > item && star[-1] == ' ')
                star--;
            item = arena_copy_bytes(&context->memory, item, (size_t)(star - item));
        } else {
            repeats = 1;
        }
        if (repeats > samples.count - length) {
            set_failure(context, FAILURE_USAGE, "The list is longer than the %zu sample%s %s.",
                        samples.count, plural(samples.count),
                        samples.open_ended ? "from here down" : "marked");
            return NULL;
        }
        while (repeats-- > 0)
            values[length++] = item;
    }
    *count = samples.open_ended && items.count <= 1 ? length : samples.count;
    for (size_t i = length; i < *count; i++)
        values[i] = values[i - length];
    return values;
}

/* Labels keep their order, and new ones come last, unless every time is typed anew. */
static const char *order_to_keep(const Design *design, const char **values, size_t count,
                                 Arena *memory) {
    size_t total = design->sample_count;
    const char **labels = ARENA_NEW(memory, const char *, total + count);
    double *ranks = ARENA_NEW(memory, double, total + count);
    if (!design->spacing_unknown || count == total || !labels || !ranks)
        return NULL;
    for (size_t s = 0; s < total; s++) {
        labels[s] = design->samples[s].time_label;
        ranks[s] = design->samples[s].time;
    }
    for (size_t i = 0; i < count; i++) {
        labels[total + i] = values[i];
        ranks[total + i] = INFINITY;
    }
    return labels_in_order(labels, ranks, total + count, memory);
}

/* A time without a unit is in the design's, and all end up in the smallest. */
static bool set_times(Design *design, const size_t *columns, const char **values, size_t count,
                      Arena *memory, Context *context) {
    TimeUnit unit = design->time_unit ? unit_of_heading(design->time_unit) : UNIT_NONE;
    Moment *moments = ALLOCATE(context, Moment, design->sample_count);
    const char **spellings = empty_strings(design->sample_count, &context->memory);
    const char *order = order_to_keep(design, values, count, &context->memory);
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0; s < design->sample_count; s++) {
        const SampleFacts *facts = &design->samples[s];
        moments[s] = facts->time_label ? moment_of(facts->time_label, false)
                                       : (Moment){.value = facts->time, .unit = unit};
    }
    const char *vague = NULL;
    for (size_t i = 0; i < count; i++) {
        Moment *moment = &moments[columns[i]];
        *moment = moment_of(values[i], false);
        bool is_vague = moment->kind >= TIME_VISIT && moment->kind != TIME_AFTER;
        vague = is_vague && !vague ? values[i] : vague;
        moment->unit = moment->unit || moment->kind != TIME_NUMBER ? moment->unit : unit;
    }
    if (!times_settle((GivenTimes){moments, spellings, NULL, order}, design, memory, context))
        return false;
    /* A word needs others to be in an order with. */
    bool is_lone = vague && !order && design->spacing_unknown && count == 1;
    if (vague && (design->unclear || is_lone))
        return fail(context, FAILURE_USAGE,
                    "'%.40s' is not a time; type it as 30, 30 min or day 3.", vague);
    return !design->unclear ||
           fail(context, FAILURE_USAGE,
                "The units are in doubt; give each time one of s, min, h, d, wk and mo.");
}

const Design *design_with_fact(const Table *table, const Design *design, SampleChoice samples,
                               Fact fact, const char *typed, size_t *changed, Arena *memory,
                               Context *context) {
    const char **values = spell_out(typed, samples, changed, context);
    Design *edited = values ? copy_of(design, memory) : NULL;
    if (!values || !allocated(context, memory) || !edited ||
        (fact == FACT_TIME &&
         !set_times(edited, samples.columns, values, *changed, memory, context)))
        return NULL;
    for (size_t i = 0; i < *changed && fact != FACT_TIME; i++) {
        SampleFacts *facts = &edited->samples[samples.columns[i]];
        *(fact == FACT_CONDITION ? &facts->condition : &facts->replicate) =
            values[i][0] ? arena_copy(memory, values[i]) : NULL;
    }
    edited->unclear = design_gap(table, edited, memory);
    return allocated(context, memory) ? edited : NULL;
}

const Design *design_with_exclusion(const Table *table, const Design *design, SampleChoice samples,
                                    bool excluded, Arena *memory) {
    Design *edited = copy_of(design, memory);
    if (!edited)
        return NULL;
    for (size_t i = 0; i < (samples.open_ended ? 1 : samples.count); i++)
        edited->samples[samples.columns[i]].excluded = excluded;
    bool has_facts = false;
    for (size_t s = 0; s < design->sample_count; s++) {
        const SampleFacts *facts = &design->samples[s];
        has_facts |= facts->condition || facts->replicate || !isnan(facts->time);
    }
    /* Leaving a sample out does not make a design of nothing. */
    edited->unclear = design_gap(table, edited, memory);
    if (!edited->unclear && !has_facts && design->unclear)
        edited->unclear = doubt_new(memory, "give them in a sample sheet",
                                    "no sample has a condition, a time or a replicate");
    return edited;
}
