/* The chosen conditions and times of a data set, arranged as series. */
#pragma once

#include "src/dataset/dataset.h"

/* Indices into the data set's conditions (in the order wanted) and times (ascending).
 * A count of 0 means all; for times, all that some chosen condition has. */
typedef struct {
    const size_t *conditions, *times;
    size_t condition_count, time_count;
} SubsetChoice;

/* One replicate followed over the chosen times. */
typedef struct {
    size_t condition; /* a position in Subset.conditions */
    size_t replicate; /* the data set's, or NO_INDEX */
    size_t *samples;  /* one a chosen time; NO_INDEX where the series has none */
    bool complete;
} Series;

/* Each chosen sample is in exactly one series. */
typedef struct {
    const Dataset *data; /* borrowed */
    size_t condition_count, time_count, series_count;
    size_t *conditions, *times; /* the data set's indices */
    Series *series;             /* by condition, then by replicate */
    /* False where nothing says which samples of different times belong together, or where there are
     * repeats. The series then only hold the samples, and must not be taken for subjects. */
    bool linked;
    /* Samples beyond the first of their label at one of several times. They are in further series,
     * which follow that label's first. */
    size_t repeat_count;
    bool ends_in_control; /* the other conditions are each compared with the last */
} Subset;

/* Whether a condition is more than a baseline. */
bool has_later_times(const Dataset *data, size_t condition);

MUST_CHECK bool subset_build(const Dataset *data, SubsetChoice selection, Subset *subset,
                             Context *context);

/* Whether the series at this index holds repeats of the one before it. */
static inline bool series_repeats(const Subset *subset, size_t index) {
    const Series *series = &subset->series[index];
    return index > 0 && subset->time_count > 1 && series->replicate != NO_INDEX &&
           series->replicate == series[-1].replicate && series->condition == series[-1].condition;
}

/* The same samples, as if each condition and time had its labels in the order of the table's
 * columns. Where that is so already, it shares the subset's series. */
MUST_CHECK bool subset_in_column_order(const Subset *subset, Subset *ordered, Context *context);

/* For the methods that take one value of a subject at a time: points `*subset` at a linked one, in
 * whose data set a visit's first sample holds the mean of its repeats. It is left alone where there
 * are none, or a condition has only one label, which then names no subject. */
MUST_CHECK bool subset_average_repeats(const Subset **subset, Context *context);

/* "'s4' and 's5' are both 'P1' at time 4 h", of a subset that has repeats. */
const char *repeats_in_words(const Subset *subset, Arena *memory);

/* The series of the second condition with the same replicate as `series` of the first, or NULL. */
const Series *subset_partner(const Subset *subset, const Series *series);

/* A gene's mean at each time (NaN where it has no value) in one of the subset's conditions. */
void subset_means(const Subset *subset, size_t gene, size_t condition, double *means);

static inline const char *subset_condition_name(const Subset *subset, size_t condition) {
    return subset->data->conditions[subset->conditions[condition]];
}

static inline double subset_time(const Subset *subset, size_t time) {
    return subset->data->times[subset->times[time]];
}
