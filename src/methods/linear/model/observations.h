/* The samples that a linear model is fitted to, and which of them belong to one subject. */
#pragma once

#include "src/dataset/subset.h"

typedef struct {
    size_t sample;          /* in the data set */
    size_t condition, time; /* positions among those of the Observations */
    size_t subject;         /* only a key: equal for one subject's samples */
} Observation;

/* These are the subset's samples, conditions and times, but for a shared baseline. That is a first
 * time which only one condition has, as untreated samples at time 0. It serves every condition and
 * counts once, so its samples may stand under any. It joins in though its condition was not chosen,
 * and a condition that has no other time is not one of those here. */
typedef struct {
    const Dataset *data; /* borrowed */
    size_t count, condition_count, time_count, subject_count;
    Observation *all;       /* by subject, then condition, then time */
    size_t *subject_starts; /* and then `count` */
    size_t *conditions;     /* the data set's indices */
    size_t *time_indices;   /* likewise */
    double *times;
    size_t *cell_sizes;          /* by condition, then time; a shared baseline is in each */
    const char *shared_baseline; /* its condition's name; NULL where there is none */
    bool linked;                 /* the subjects are real ones, and some have several samples */
    bool replicated;             /* some condition has several samples at one time */
    bool has_pairs;              /* some subject is in several conditions */
    bool pairs_within_time;      /* and each subject at one time only */
    bool ends_in_control;        /* the other conditions are each compared with the last */
    double repeat_closeness;     /* see repeats.h; 0 until a model with random subjects sets it */
} Observations;

/* How samples are linked across conditions. */
typedef struct {
    bool pairs; /* a replicate label is one subject in all conditions */
    /* A label links no samples of different times. Unless it pairs the conditions within a time, it
     * is then not read at all, and has no say in the order of the observations. */
    bool separate;
    /* Look for a shared baseline, and for labels that can only mean pairs within a time. */
    bool infers;
    bool keeps_own_baselines; /* never share one, even where it is inferred */
    bool all_times; /* no times were chosen, so a baseline need not be among the subset's */
} Linking;

MUST_CHECK bool observations_build(const Subset *subset, Linking linking,
                                   Observations *observations, Context *context);

/* A subset with these conditions and times, and a shared baseline's samples in each condition. It
 * borrows from the observations. Its series only hold the samples, so it serves for means. */
MUST_CHECK bool observations_as_subset(const Observations *observations, Subset *subset,
                                       Context *context);

static inline const char *observed_condition(const Observations *observations, size_t condition) {
    return observations->data->conditions[observations->conditions[condition]];
}

static inline bool has_cell(const Observations *observations, size_t condition, size_t time) {
    return observations->cell_sizes[condition * observations->time_count + time] > 0;
}

static inline bool is_shared_time(const Observations *observations, size_t time) {
    return observations->shared_baseline && time == 0;
}

/* The first and the last time that a condition has, and how many. */
typedef struct {
    size_t first, last, count;
} TimeSpan;

TimeSpan condition_span(const Observations *observations, size_t condition);

/* The condition with the fewest times. */
size_t sparsest_condition(const Observations *observations);

size_t conditions_at(const Observations *observations, size_t time);
