/* p-values from null scores pooled over all items: p = (1 + draws at or above) / (1 + draws). */
#pragma once

#include "src/base/parallel.h"

/* Counts where the draws fall among the observed scores, without keeping them. */
typedef struct {
    size_t count, scored;
    size_t *order;     /* of the observed scores, descending */
    double *ascending; /* those that are not NaN, then one NaN to stop a search */
    uint32_t *bucket_start;
    uint64_t lowest_key, key_range;
    int shift;
    ThreadBuffers tallies; /* each of scored + 1 uint64_t */
} PooledNull;

/* Observed scores are finite, or NaN for no test. The pool lives in `scratch`. */
MUST_CHECK bool pooled_null_start(const double *observed, size_t count, PooledNull *pool,
                                  Arena *scratch, Context *context);

/* For use inside parallel_for_buffered on the pool's tallies. No draw may be NaN. */
void pooled_null_add(const PooledNull *pool, Chunk chunk, const double *draws, size_t count);

void pooled_null_p_values(const PooledNull *pool, double *p);
