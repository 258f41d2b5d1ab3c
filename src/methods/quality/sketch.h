/* A few of the genes, a row a sample: enough to judge the samples by, at little cost. */
#pragma once

#include "src/methods/quality/suspect.h"

enum { SKETCH_GENES = 1000, FEWEST_SKETCH_GENES = 20 };

typedef struct {
    const Dataset *data; /* borrowed */
    bool *is_out;        /* of each sample; then all its values are missing here */
    size_t gene_count;   /* below FEWEST_SKETCH_GENES, the rest means nothing */
    double *values;      /* less the gene's mean and the sample's level; NaN where missing */
    double *variances;   /* of each gene's values */
    double *levels;      /* of each sample, by the half of the genes that vary least */
} Sketch;

/* Of evenly spaced genes, without those that are constant. */
MUST_CHECK bool sketch_build(const Dataset *data, Sketch *sketch, Context *context);
/* The samples in `known` are left out, so that no other is judged by them. */
MUST_CHECK bool sketch_without(const Dataset *data, const Suspects *known, Sketch *sketch,
                               Context *context);

static inline double *sketch_row(const Sketch *sketch, size_t sample) {
    return sketch->values + sample * sketch->gene_count;
}

typedef struct {
    bool differ; /* by enough to pass for changes, or to hide them */
    size_t lowest, highest;
    double range;
} LevelCheck;

MUST_CHECK bool sketch_levels(const Sketch *sketch, LevelCheck *levels, Context *context);
