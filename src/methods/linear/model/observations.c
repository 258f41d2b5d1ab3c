#include "src/methods/linear/model/observations.h"

#include <stdlib.h>

/* The data set's indices; `condition` is NO_INDEX where there is none. */
typedef struct {
    size_t condition, time;
    bool stands_alone; /* its condition has no other time */
} Baseline;

static size_t position_of(size_t index, const size_t *indices, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (indices[i] == index)
            return i;
    return NO_INDEX;
}

/* Whether another condition has each later time of this one, as a control series does. */
static bool others_have_its_times(const Dataset *data, size_t condition) {
    for (const Sample *own = data->samples; own < data->samples + data->sample_count; own++) {
        bool found = own->condition != condition || own->time == 0;
        for (size_t s = 0; s < data->sample_count && !found; s++)
            found = data->samples[s].condition != condition && data->samples[s].time == own->time;
        if (!found)
            return false;
    }
    return true;
}

static Baseline find_baseline(const Subset *subset, Linking linking) {
    const Dataset *data = subset->data;
    const Baseline none = {.condition = NO_INDEX};
    Baseline found = {NO_INDEX, 0, true};
    if (!linking.infers || linking.keeps_own_baselines ||
        (!linking.all_times && subset->times[0] != 0))
        return none;
    for (const Sample *it = data->samples; it < data->samples + data->sample_count; it++) {
        if (it->time == 0 && found.condition != NO_INDEX && found.condition != it->condition)
            return none;
        found.condition = it->time == 0 ? it->condition : found.condition;
    }
    for (const Sample *it = data->samples; it < data->samples + data->sample_count; it++)
        found.stands_alone &= it->condition != found.condition || it->time == 0;
    bool serves_another = subset->condition_count > 1 || subset->conditions[0] != found.condition;
    /* Otherwise the other conditions may merely have begun later. */
    bool is_untreated =
        found.stands_alone || (data->times[0] <= 0 && others_have_its_times(data, found.condition));
    return serves_another && is_untreated ? found : none;
}

static void list_levels(const Subset *subset, Baseline baseline, Observations *observations) {
    for (size_t c = 0; c < subset->condition_count; c++)
        if (subset->conditions[c] != baseline.condition || !baseline.stands_alone)
            observations->conditions[observations->condition_count++] = subset->conditions[c];
    if (baseline.condition != NO_INDEX) {
        observations->shared_baseline = subset->data->conditions[baseline.condition];
        observations->time_count = subset->times[0] != baseline.time;
    }
    for (size_t t = 0; t < subset->time_count; t++)
        observations->time_indices[observations->time_count++] = subset->times[t];
    for (size_t t = 0; t < observations->time_count; t++)
        observations->times[t] = subset->data->times[observations->time_indices[t]];
}

/* Labels that each stay at one time, and some in two conditions there, are no mere numbering. */
static bool labels_pair_within_time(const Subset *subset, const Sample **first_seen) {
    bool paired = false;
    for (size_t s = 0; s < subset->series_count; s++) {
        for (size_t t = 0; t < subset->time_count; t++) {
            size_t index = subset->series[s].samples[t];
            const Sample *sample = index == NO_INDEX ? NULL : &subset->data->samples[index];
            if (!sample || sample->replicate == NO_INDEX)
                continue;
            const Sample **first = &first_seen[sample->replicate];
            *first = *first ? *first : sample;
            if ((*first)->time != sample->time)
                return false;
            paired |= (*first)->condition != sample->condition;
        }
    }
    return paired && subset->time_count > 1;
}

/* Subjects' keys are the series' indices, then the labels', then the samples'. */
static size_t label_key(const Subset *subset, size_t sample) {
    size_t label = subset->data->samples[sample].replicate;
    return subset->series_count +
           (label == NO_INDEX ? subset->data->replicate_count + sample : label);
}

static size_t subject_key(const Subset *subset, size_t index, size_t time, Linking linking) {
    const Dataset *data = subset->data;
    const Series *series = &subset->series[index];
    size_t sample = series->samples[time];
    size_t block = subset->series_count + data->replicate_count + data->table->sample_count;
    /* Separate samples have a block of keys for each time, after that of a borrowed baseline. */
    if (linking.pairs)
        return label_key(subset, sample) + (linking.separate ? (time + 1) * block : 0);
    if (linking.separate)
        return (series->condition * subset->time_count + time + 1) * block +
               data->samples[sample].column;
    while (series_repeats(subset, index))
        index--;
    return index;
}

static void add_series(const Subset *subset, size_t index, Linking linking,
                       Observations *observations) {
    const Series *series = &subset->series[index];
    size_t condition = position_of(subset->conditions[series->condition], observations->conditions,
                                   observations->condition_count);
    size_t added_times = observations->time_count - subset->time_count;
    for (size_t t = 0; t < subset->time_count && condition != NO_INDEX; t++) {
        size_t sample = series->samples[t];
        if (sample != NO_INDEX)
            observations->all[observations->count++] = (Observation){
                sample, condition, t + added_times, subject_key(subset, index, t, linking)};
    }
}

/* A baseline's sample begins the series with its label, where only one has it. */
static void add_baseline_sample(const Subset *subset, size_t sample, size_t later_count,
                                bool separate, Observations *observations) {
    const Sample *samples = subset->data->samples;
    if (separate) {
        observations->all[observations->count++] =
            (Observation){sample, 0, 0, samples[sample].column};
        return;
    }
    const Observation *series = NULL;
    bool is_only = true;
    for (const Observation *it = observations->all; it < observations->all + later_count; it++) {
        if (samples[it->sample].replicate != samples[sample].replicate)
            continue;
        is_only &= !series || series->subject == it->subject;
        /* Moving the control must change the signs alone, so the design's order then decides. */
        bool comes_earlier = series && observations->ends_in_control &&
                             samples[it->sample].condition < samples[series->sample].condition;
        series = series && !comes_earlier ? series : it;
    }
    observations->all[observations->count++] =
        series && is_only ? (Observation){sample, series->condition, 0, series->subject}
                          : (Observation){sample, 0, 0, label_key(subset, sample)};
}

static int compare_observations(const void *left, const void *right) {
    const Observation *a = left, *b = right;
    const size_t keys[][2] = {{a->subject, b->subject},
                              {a->condition, b->condition},
                              {a->time, b->time},
                              {a->sample, b->sample}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

static void group_by_subject(Observations *observations) {
    qsort(observations->all, observations->count, sizeof(Observation), compare_observations);
    size_t times = observations->time_count;
    for (size_t i = 0; i < observations->count; i++) {
        const Observation *here = &observations->all[i];
        if (i == 0 || here->subject != here[-1].subject)
            observations->subject_starts[observations->subject_count++] = i;
        else
            observations->has_pairs |= here->condition != here[-1].condition;
        size_t owner = is_shared_time(observations, here->time) ? 0 : here->condition;
        observations->replicated |= observations->cell_sizes[owner * times + here->time]++ > 0;
    }
    observations->subject_starts[observations->subject_count] = observations->count;
    for (size_t c = 1; c < observations->condition_count && observations->shared_baseline; c++)
        observations->cell_sizes[c * times] = observations->cell_sizes[0];
}

bool observations_build(const Subset *subset, Linking linking, Observations *observations,
                        Context *context) {
    const Dataset *data = subset->data;
    AUTO_ARENA Arena scratch = {0};
    const Sample **first_seen = ARENA_NEW(&scratch, const Sample *, data->replicate_count);
    *observations = (Observations){
        .data = data,
        .ends_in_control = subset->ends_in_control,
        .all = ALLOCATE(context, Observation, data->sample_count),
        .subject_starts = ALLOCATE(context, size_t, data->sample_count + 1),
        .conditions = ALLOCATE(context, size_t, data->condition_count),
        .time_indices = ALLOCATE(context, size_t, data->time_count),
        .times = ALLOCATE(context, double, data->time_count),
        .cell_sizes = ALLOCATE(context, size_t, (subset->condition_count * data->time_count)),
    };
    if (!allocated(context, &scratch))
        return false;
    Baseline baseline = find_baseline(subset, linking);
    list_levels(subset, baseline, observations);
    observations->pairs_within_time = linking.infers && labels_pair_within_time(subset, first_seen);
    linking.pairs |= observations->pairs_within_time;
    linking.separate &= !observations->pairs_within_time;
    for (size_t s = 0; s < subset->series_count; s++)
        add_series(subset, s, linking, observations);
    bool borrows = position_of(baseline.condition, observations->conditions,
                               observations->condition_count) == NO_INDEX;
    for (size_t s = 0, later_count = observations->count; borrows && s < data->sample_count; s++)
        if (data->samples[s].condition == baseline.condition && data->samples[s].time == 0)
            add_baseline_sample(subset, s, later_count, linking.separate, observations);
    group_by_subject(observations);
    observations->linked =
        observations->has_pairs || ((subset->linked || subset->repeat_count > 0) &&
                                    observations->subject_count < observations->count);
    return true;
}

bool observations_as_subset(const Observations *observations, Subset *subset, Context *context) {
    size_t conditions = observations->condition_count, times = observations->time_count, depth = 0;
    for (size_t cell = 0; cell < conditions * times; cell++)
        depth = max_size(depth, observations->cell_sizes[cell]);
    *subset = (Subset){.data = observations->data,
                       .condition_count = conditions,
                       .time_count = times,
                       .series_count = conditions * depth,
                       .conditions = observations->conditions,
                       .times = observations->time_indices,
                       .ends_in_control = observations->ends_in_control,
                       .series = ALLOCATE(context, Series, (conditions * depth))};
    AUTO_ARENA Arena scratch = {0};
    size_t *samples = ALLOCATE(context, size_t, (subset->series_count * times));
    size_t *filled = ARENA_NEW(&scratch, size_t, (conditions * times));
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < subset->series_count * times; i++)
        samples[i] = NO_INDEX;
    for (size_t c = 0; c < conditions; c++)
        for (size_t s = c * depth; s < (c + 1) * depth; s++)
            subset->series[s] = (Series){c, NO_INDEX, samples + s * times, false};
    for (const Observation *it = observations->all; it < observations->all + observations->count;
         it++)
        for (size_t c = 0; c < conditions; c++)
            if (c == it->condition || is_shared_time(observations, it->time))
                subset->series[c * depth + filled[c * times + it->time]++].samples[it->time] =
                    it->sample;
    return true;
}

TimeSpan condition_span(const Observations *observations, size_t condition) {
    TimeSpan span = {0};
    for (size_t t = 0; t < observations->time_count; t++)
        if (has_cell(observations, condition, t))
            span = (TimeSpan){span.count > 0 ? span.first : t, t, span.count + 1};
    return span;
}

size_t sparsest_condition(const Observations *observations) {
    size_t sparsest = 0;
    for (size_t c = 1; c < observations->condition_count; c++)
        if (condition_span(observations, c).count < condition_span(observations, sparsest).count)
            sparsest = c;
    return sparsest;
}

size_t conditions_at(const Observations *observations, size_t time) {
    size_t count = 0;
    for (size_t c = 0; c < observations->condition_count; c++)
        count += has_cell(observations, c, time);
    return count;
}
