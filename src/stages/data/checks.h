/* The first checks on the samples. They need no design, so they can help to make one. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/quality/components.h"
#include "src/methods/quality/distributions.h"
#include "src/methods/quality/suspects.h"

typedef struct {
    const Design *design;
    const Dataset *data;      /* where the design is unclear, one of a single group */
    size_t *sample_of;        /* each column's place in the data set; NO_INDEX if it is excluded */
    const Suspects *suspects; /* none where the design is unclear */
} Checked;

extern const Stage checked_stage;       /* Checked */
extern const Stage distributions_stage; /* Distributions */
extern const Stage components_stage;    /* Components */
