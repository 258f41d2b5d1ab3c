/* How closely each two samples agree: Pearson's correlation over the genes that both have. */
#pragma once

#include "src/methods/quality/suspect.h"

/* Running sums over pairs of values, about the first pair. Start one as {0}. */
typedef struct {
    double count, first_x, first_y, x, y, xx, xy, yy;
} PairSums;

static inline void pair_sums_add(PairSums *sums, double x, double y) {
    if (sums->count++ == 0)
        sums->first_x = x, sums->first_y = y;
    x -= sums->first_x;
    y -= sums->first_y;
    sums->x += x;
    sums->y += y;
    sums->xx += x * x;
    sums->xy += x * y;
    sums->yy += y * y;
}

/* NaN where either side is constant, or there are under three pairs. */
double pair_sums_correlation(const PairSums *sums);

enum { CORRELATION_GENES = 5000, MOST_CORRELATED_SAMPLES = 1000 };

typedef struct {
    size_t gene_count; /* evenly spaced, and at most CORRELATION_GENES */
    size_t *order;     /* the samples, by condition and time */
    /* A row and a column a sample; NaN where there is none. NULL above MOST_CORRELATED_SAMPLES. */
    double *values;
} SampleCorrelations;

MUST_CHECK bool sample_correlations(const Dataset *data, SampleCorrelations *result,
                                    Context *context);

/* Each sample's correlation with the mean of those of its replicates that are no suspects, over all
 * genes; NaN where it has none. */
MUST_CHECK bool replicate_correlations(const Dataset *data, const Suspects *suspects,
                                       double *correlations, Context *context);
