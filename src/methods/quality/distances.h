/* How far samples lie from each other, and from those that they ought to be like. */
#pragma once

#include "src/methods/quality/sketch.h"

enum { MOST_PEERS = 6 };

/* Some of a sample's replicates; in a design without any, the samples just before and after it. */
typedef struct {
    size_t samples[MOST_PEERS], count;
} Peers;

/* Mean squared differences in units of each gene's noise; NaN where too few genes have values. */
typedef struct {
    double all;
    double informative; /* over the genes that vary most for their noise */
} Distance;

typedef struct {
    const Dataset *data;
    Sketch sketch; /* with the informative genes first */
    size_t informative_count;
    bool has_replicates;
    Peers *peers;     /* one a sample */
    Distance *own;    /* of each sample from its peers */
    Distance typical; /* the medians of those; NaN where nothing can be judged */
} SampleDistances;

/* Takes over the sketch's values. */
MUST_CHECK bool sample_distances_build(const Sketch *sketch, SampleDistances *distances,
                                       Context *context);

Distance distance_between(const SampleDistances *distances, size_t a, size_t b);

/* The lower median over the peers, without the sample itself: one bad peer does no harm. */
Distance distance_from(const SampleDistances *distances, size_t sample, const Peers *peers);

/* Of the values that are not NaN, which it reorders; NaN where there are none. */
double lower_median(double *values, size_t count);

/* The samples by condition and time, and else in their own order. NULL on failure. */
size_t *samples_by_cell(const Dataset *data, Context *context);
