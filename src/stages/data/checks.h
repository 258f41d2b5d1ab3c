/* The first checks on the samples. They need no design, so they can help to make one. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/quality/components.h"
#include "src/methods/quality/correlations.h"
#include "src/methods/quality/distributions.h"
#include "src/methods/quality/suspects.h"

typedef struct {
    const Design *design;
    const Dataset *data;      /* where the design is unclear, one of a single group */
    size_t *sample_of;        /* each column's place in the data set; NO_INDEX if it is excluded */
    const Suspects *suspects; /* none where the design is unclear */
} Checked;

typedef struct {
    double *values; /* one a sample of the data set */
} ReplicateCorrelations;

extern const Stage checked_stage;                /* Checked */
extern const Stage distributions_stage;          /* Distributions */
extern const Stage components_stage;             /* Components */
extern const Stage sample_correlations_stage;    /* SampleCorrelations */
extern const Stage replicate_correlations_stage; /* ReplicateCorrelations */
