/* A gene's course over time, reduced to the change that a test looks for. */
#pragma once

#include "src/dataset/subset.h"
#include "src/methods/question_kinds.h"

typedef enum {
    PROFILE_CENTRED,      /* one condition's means, less their own mean */
    PROFILE_AS_GIVEN,     /* one condition's means, where these are log ratios already */
    PROFILE_DIFFERENCE,   /* the first condition's means less the second's */
    PROFILE_BY_CONDITION, /* each condition's means in turn, less the mean of them all */
} ProfileKind;

/* How profiles are made from a subset. */
typedef struct {
    const Subset *subset; /* borrowed */
    ProfileKind kind;
    size_t
        length; /* of a profile: the times, or with PROFILE_BY_CONDITION the conditions × times */
    bool ignores_levels; /* each condition's means are first taken less their own mean */
    size_t sampled;      /* how many entries pass profile_is_sampled */
} Profiler;

Profiler profiler_for(const Subset *subset, TestId test);

/* The doubles that a buffer given to gene_profile must hold. */
static inline size_t profile_buffer_size(const Profiler *profiler) {
    return profiler->subset->condition_count * profiler->subset->time_count;
}

/* False where conditions stand side by side and this entry's was not sampled at its time. */
bool profile_is_sampled(const Profiler *profiler, size_t entry);

/* Leaves the profile at the start of `buffer`, with NaN where the gene has no value. */
void gene_profile(const Profiler *profiler, size_t gene, double *buffer);

/* The range over time; the largest ratio or difference; or the widest range across conditions at
 * one time. NaN where the profile has too few values to show any change. */
double profile_range(const Profiler *profiler, const double *profile);

/* Fills gaps by straight lines in time and scales to length 1, so that the dot product of two
 * shapes is their similarity. An entry that was not sampled is 0. False where the profile is flat
 * or has too few values. */
bool profile_to_shape(const Profiler *profiler, double *profile);

/* profile_range of each gene of the data set, in the context's memory; NULL on failure. */
MUST_CHECK double *gene_ranges(const Profiler *profiler, Context *context);

/* The similarity, from -1 to 1, of each gene of the data set to `gene`; NaN for one with no shape.
 * For centred profiles it is Pearson's correlation. NULL on failure, or if `gene` has no shape. */
MUST_CHECK double *gene_similarities(const Profiler *profiler, size_t gene, Context *context);

/* The entries that pass profile_is_sampled, and so are worth drawing. */
typedef struct {
    const size_t *at; /* in the profile, ascending */
    size_t count;     /* 0 if memory ran out */
} SampledColumns;

SampledColumns sampled_columns(const Profiler *profiler, Context *context);

/* Where a condition's columns start among those; for the count of conditions, where all end. */
size_t sampled_start(SampledColumns columns, const Profiler *profiler, size_t condition);
