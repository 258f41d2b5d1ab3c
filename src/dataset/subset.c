#include "src/dataset/subset.h"

#include <math.h>

/* Where each of the data set's conditions and times stands in the subset, or NO_INDEX. */
typedef struct {
    size_t *condition, *time;
} Positions;

static void choose(const Dataset *data, SubsetChoice selection, Subset *subset, Positions at) {
    for (size_t c = 0; c < data->condition_count; c++)
        at.condition[c] = NO_INDEX;
    bool all = selection.condition_count == 0;
    subset->condition_count = all ? data->condition_count : selection.condition_count;
    for (size_t c = 0; c < subset->condition_count; c++) {
        subset->conditions[c] = all ? c : selection.conditions[c];
        at.condition[subset->conditions[c]] = c;
    }
    for (size_t t = 0; t < data->time_count; t++)
        at.time[t] = NO_INDEX;
    for (size_t t = 0; t < selection.time_count; t++)
        at.time[selection.times[t]] = 0;
    for (size_t s = 0; selection.time_count == 0 && s < data->sample_count; s++)
        if (at.condition[data->samples[s].condition] != NO_INDEX)
            at.time[data->samples[s].time] = 0;
    for (size_t t = 0; t < data->time_count; t++) {
        if (at.time[t] == NO_INDEX)
            continue;
        at.time[t] = subset->time_count;
        subset->times[subset->time_count++] = t;
    }
}

static bool is_chosen(const Sample *sample, Positions at) {
    return at.condition[sample->condition] != NO_INDEX && at.time[sample->time] != NO_INDEX;
}

/* Labels make series if every sample has one and, over several times, some label comes back. */
static bool labels_make_series(const Subset *subset, Positions at, size_t *first_time) {
    const Dataset *data = subset->data;
    bool comes_back = subset->time_count == 1;
    for (size_t s = 0; s < data->sample_count; s++) {
        const Sample *sample = &data->samples[s];
        if (!is_chosen(sample, at))
            continue;
        if (sample->replicate == NO_INDEX)
            return false;
        if (first_time[sample->replicate] == 0)
            first_time[sample->replicate] = sample->time + 1;
        comes_back |= first_time[sample->replicate] != sample->time + 1;
    }
    return comes_back;
}

/* The series of this condition (they start at `first`) with this label and room at this time. */
static Series *series_with_room(Subset *subset, size_t first, Series wanted, size_t time,
                                Context *context) {
    size_t at = first;
    for (; at < subset->series_count && subset->series[at].replicate <= wanted.replicate; at++)
        if (subset->series[at].replicate == wanted.replicate &&
            subset->series[at].samples[time] == NO_INDEX)
            return &subset->series[at];
    wanted.samples = ALLOCATE(context, size_t, subset->time_count);
    if (!wanted.samples)
        return NULL;
    for (size_t t = 0; t < subset->time_count; t++)
        wanted.samples[t] = NO_INDEX;
    for (size_t later = subset->series_count++; later > at; later--)
        subset->series[later] = subset->series[later - 1];
    subset->series[at] = wanted;
    return &subset->series[at];
}

static bool arrange_condition(Subset *subset, size_t condition, Positions at, bool by_label,
                              Context *context) {
    const Dataset *data = subset->data;
    size_t first = subset->series_count;
    for (size_t s = 0; s < data->sample_count; s++) {
        const Sample *sample = &data->samples[s];
        if (!is_chosen(sample, at) || at.condition[sample->condition] != condition)
            continue;
        Series wanted = {.condition = condition,
                         .replicate = by_label ? sample->replicate : NO_INDEX};
        Series *series = series_with_room(subset, first, wanted, at.time[sample->time], context);
        if (!series)
            return fail_memory(context);
        series->samples[at.time[sample->time]] = s;
    }
    if (subset->series_count == first)
        return fail(context, FAILURE_DATA,
                    "condition '%s' has no sample at the chosen times; choose other times",
                    subset_condition_name(subset, condition));
    /* Two series under one label, or under none, could have been paired up in any way. */
    for (size_t i = first + 1; i < subset->series_count && subset->time_count > 1; i++)
        if (subset->series[i].replicate == subset->series[i - 1].replicate)
            subset->linked = false;
    return true;
}

bool subset_build(const Dataset *data, SubsetChoice selection, Subset *subset, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Positions at = {ARENA_NEW(&scratch, size_t, data->condition_count),
                    ARENA_NEW(&scratch, size_t, data->time_count)};
    size_t *first_time = ARENA_NEW(&scratch, size_t, data->replicate_count);
    *subset = (Subset){.data = data, .linked = true};
    subset->conditions = ALLOCATE(context, size_t, data->condition_count);
    subset->times = ALLOCATE(context, size_t, data->time_count);
    subset->series = ALLOCATE(context, Series, data->sample_count);
    if (!allocated(context, &scratch))
        return false;
    choose(data, selection, subset, at);
    bool by_label = labels_make_series(subset, at, first_time);
    for (size_t c = 0; c < subset->condition_count; c++)
        if (!arrange_condition(subset, c, at, by_label, context))
            return false;
    for (size_t i = 0; i < subset->series_count; i++) {
        Series *series = &subset->series[i];
        series->complete = true;
        for (size_t t = 0; t < subset->time_count; t++)
            series->complete &= series->samples[t] != NO_INDEX;
    }
    return true;
}

const Series *subset_partner(const Subset *subset, const Series *series) {
    for (size_t i = 0; i < subset->series_count && series->replicate != NO_INDEX; i++)
        if (subset->series[i].condition == 1 && subset->series[i].replicate == series->replicate)
            return &subset->series[i];
    return NULL;
}

void subset_means(const Subset *subset, size_t gene, size_t condition, double *means) {
    const double *row = dataset_row(subset->data, gene);
    for (size_t t = 0; t < subset->time_count; t++) {
        double sum = 0, count = 0;
        for (size_t i = 0; i < subset->series_count; i++) {
            size_t sample = subset->series[i].samples[t];
            if (subset->series[i].condition != condition || sample == NO_INDEX ||
                isnan(row[sample]))
                continue;
            sum += row[sample];
            count++;
        }
        means[t] = count > 0 ? sum / count : NAN;
    }
}
