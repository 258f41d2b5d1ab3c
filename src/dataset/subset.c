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

bool has_later_times(const Dataset *data, size_t condition) {
    for (size_t s = 0; s < data->sample_count; s++)
        if (data->samples[s].condition == condition && data->samples[s].time > 0)
            return true;
    return false;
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
        for (size_t t = 0; t < subset->time_count; t++) {
            series->complete &= series->samples[t] != NO_INDEX;
            subset->repeat_count += series->samples[t] != NO_INDEX && series_repeats(subset, i);
        }
    }
    return true;
}

/* By the label's text, with r9 before r10: the data set numbers labels as they first occur. */
static bool comes_before(const Dataset *data, const Series *a, const Series *b) {
    if (a->condition != b->condition || a->replicate == b->replicate)
        return false;
    const char *one = data->replicates[a->replicate], *other = data->replicates[b->replicate];
    return strlen(one) != strlen(other) ? strlen(one) < strlen(other) : strcmp(one, other) < 0;
}

/* Sorts one time's samples by column, among the places that each condition has filled. */
static void sort_by_column(Subset *subset, size_t time) {
    const Sample *samples = subset->data->samples;
    Series *end = subset->series + subset->series_count;
    for (Series *a = subset->series; a < end; a++) {
        for (Series *b = a + 1; b < end && b->condition == a->condition; b++) {
            size_t one = a->samples[time], other = b->samples[time];
            if (one != NO_INDEX && other != NO_INDEX &&
                samples[other].column < samples[one].column) {
                a->samples[time] = other;
                b->samples[time] = one;
            }
        }
    }
}

bool subset_in_column_order(const Subset *subset, Subset *ordered, Context *context) {
    size_t count = subset->series_count, times = subset->time_count;
    *ordered = *subset;
    Series *series = ordered->series = ALLOCATE(context, Series, count);
    size_t *samples = ALLOCATE(context, size_t, (count * times));
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < count; i++) {
        Series next = subset->series[i];
        next.samples = memcpy(samples + i * times, next.samples, times * sizeof *samples);
        size_t at = i;
        for (; at > 0 && comes_before(subset->data, &next, &series[at - 1]); at--)
            series[at] = series[at - 1];
        series[at] = next;
    }
    for (size_t t = 0; t < times; t++)
        sort_by_column(ordered, t);
    bool is_same = true;
    for (size_t i = 0; i < count; i++)
        is_same &=
            memcmp(series[i].samples, subset->series[i].samples, times * sizeof *samples) == 0;
    ordered->series = is_same ? subset->series : series;
    return true;
}

/* Of the series at `index` and those that repeat it; NaN where none has a value. */
static double visit_mean(const Subset *subset, size_t index, size_t time, const double *row) {
    double sum = 0, count = 0;
    do {
        size_t sample = subset->series[index].samples[time];
        if (sample != NO_INDEX && !isnan(row[sample])) {
            sum += row[sample];
            count++;
        }
    } while (++index < subset->series_count && series_repeats(subset, index));
    return count > 0 ? sum / count : NAN;
}

static bool has_several_labels(const Subset *subset) {
    size_t conditions = 0, last = NO_INDEX;
    for (size_t i = 1; i < subset->series_count; i++) {
        size_t condition = subset->series[i].condition;
        if (condition == subset->series[i - 1].condition && !series_repeats(subset, i)) {
            conditions += condition != last;
            last = condition;
        }
    }
    return conditions == subset->condition_count;
}

bool subset_average_repeats(const Subset **subset, Context *context) {
    const Subset *whole = *subset;
    if (whole->repeat_count == 0 || !has_several_labels(whole))
        return true;
    size_t genes = whole->data->gene_count, samples = whole->data->sample_count;
    Subset *joined = ALLOCATE(context, Subset, 1);
    Dataset *data = ALLOCATE(context, Dataset, 1);
    Series *series = ALLOCATE(context, Series, whole->series_count);
    double *values = arena_alloc(&context->memory, genes, samples * sizeof *values);
    if (!allocated(context, NULL))
        return false;
    *data = *whole->data;
    data->values = memcpy(values, data->values, genes * samples * sizeof *values);
    *joined = (Subset){data,
                       whole->condition_count,
                       whole->time_count,
                       .conditions = whole->conditions,
                       .times = whole->times,
                       .series = series,
                       .linked = true,
                       .ends_in_control = whole->ends_in_control};
    for (size_t i = 0; i < whole->series_count; i++) {
        if (series_repeats(whole, i))
            continue;
        const Series *first = &whole->series[i];
        series[joined->series_count++] = *first;
        bool is_repeated = i + 1 < whole->series_count && series_repeats(whole, i + 1);
        for (size_t t = 0; is_repeated && t < whole->time_count; t++)
            for (size_t gene = 0; first[1].samples[t] != NO_INDEX && gene < genes; gene++)
                values[gene * samples + first->samples[t]] =
                    visit_mean(whole, i, t, dataset_row(whole->data, gene));
    }
    add_notice(context, "%s; this statistic takes their mean",
               repeats_in_words(whole, &context->memory));
    *subset = joined;
    return true;
}

const char *repeats_in_words(const Subset *subset, Arena *memory) {
    size_t index = 0, time = 0;
    while (!series_repeats(subset, index))
        index++;
    const Series *series = &subset->series[index];
    while (series->samples[time] == NO_INDEX)
        time++;
    const Dataset *data = subset->data;
    return arena_printf(
        memory, "'%s' and '%s' are both '%s' at time %s%s",
        data->samples[series[-1].samples[time]].name, data->samples[series->samples[time]].name,
        data->replicates[series->replicate],
        dataset_time_in_words(data, subset_time(subset, time), memory),
        subset->repeat_count == 1
            ? ""
            : arena_printf(memory, ", which is one of %zu such repeats", subset->repeat_count));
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
