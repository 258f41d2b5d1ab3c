/* The p-value of the squared length of a sum of vectors, some of which may change sign and some of
 * which may be exchanged for others. */
#pragma once

#include "src/methods/variance/basis.h"
#include "src/numerics/random.h"

/* Beyond this, genes share a sign. The test stays valid and a draw's cost stops growing. */
enum { RANDOMIZATION_MAX_FLIPPED = 1024 };

/* Besag and Clifford 1991: a test may stop at the `enough`-th draw that reaches the observed value.
 * That count over the draws made is still an exact p-value. */
typedef struct {
    size_t most;
    size_t enough; /* 0 to make them all */
} DrawLimits;

/* The observed sum is `fixed`, all of `flipped`, and the first `chosen` of `shuffled`. */
typedef struct {
    size_t size; /* of each vector */
    double fixed[SPLINE_MAX_BASIS];
    double *flipped, *shuffled;
    size_t flipped_count, shuffled_count, chosen;
} Randomization;

double randomization_least_p(const Randomization *test, size_t draws);

/* False only when memory ran out. Stops early once `job`, which may be NULL, is cancelled. */
MUST_CHECK bool randomization_p(const Randomization *test, DrawLimits draws, Random *random,
                                const Job *job, double *p);
