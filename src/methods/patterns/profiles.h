/* A gene's course over time, reduced to the change that a test looks for. */
#pragma once

#include "src/dataset/subset.h"
#include "src/methods/question_kinds.h"

#include <math.h>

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
    bool compares;       /* the change looked for is between the conditions, not over time */
    bool overlaid;       /* the conditions are drawn over one axis of time, not side by side */
    size_t sampled;      /* how many entries pass profile_is_sampled */
} Profiler;

Profiler profiler_for(const Subset *subset, TestId test);
/* With each condition's own course in place of any difference. */
Profiler profiler_of_each_condition(Profiler profiler);
/* For a question about several conditions that does not compare them. */
Profiler profiler_without_comparison(Profiler profiler);
/* Of another kind, which must suit the number of conditions. */
Profiler profiler_as(Profiler profiler, ProfileKind kind);

static inline bool profile_is_centred(const Profiler *profiler) {
    return profiler->kind == PROFILE_CENTRED || profiler->kind == PROFILE_BY_CONDITION;
}

/* Takes off the mean of those that are not NaN. What only rounding leaves becomes 0. */
void centre_present(double *values, size_t count);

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

/* A shape's sampled entries times this have a mean square of 1. */
static inline double shape_scale(const Profiler *profiler) {
    return sqrt((double)profiler->sampled);
}

/* profile_range of each gene of the data set, in the context's memory; NULL on failure. */
MUST_CHECK double *gene_ranges(const Profiler *profiler, Context *context);

/* The similarity, from -1 to 1, of each gene of the data set to `gene`; NaN for one with no shape.
 * For centred profiles it is Pearson's correlation. NULL on failure, or if `gene` has no shape. */
MUST_CHECK double *gene_similarities(const Profiler *profiler, size_t gene, Context *context);
