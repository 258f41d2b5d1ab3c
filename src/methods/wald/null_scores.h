/* Every gene's score in a run of null data sets. Private to this folder. */
#pragma once

#include "src/methods/wald/patterns.h"

typedef struct {
    const NullPatterns *patterns;
    size_t first, count; /* of the patterns */
    double lambda;
    const double *observed; /* a gene with no score gets no null scores */
    double *scores;         /* a row a pattern, a column a gene; NaN where there is none */
} NullBatch;

MUST_CHECK bool null_scores(NullBatch batch, Context *context);
