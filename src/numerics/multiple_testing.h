/* Adjustments for many tests. A NaN is no test: it stays NaN and is not counted. */
#pragma once

#include "src/base/context.h"

/* Benjamini and Hochberg's q-values, which bound the share of false discoveries. */
MUST_CHECK bool benjamini_hochberg(const double *p, size_t count, double *q, Context *context);

/* A test at or below this q is called. */
#define USUAL_Q 0.05

static inline size_t count_called(const double *q, size_t count) {
    size_t called = 0;
    for (size_t i = 0; i < count; i++)
        called += q[i] <= USUAL_Q;
    return called;
}

/* The largest p whose q is at most USUAL_Q, or −1 if there is none, and how many are called. It
 * sorts nothing. */
typedef struct {
    double cutoff;
    size_t count;
} Called;

MUST_CHECK bool find_called(const double *p, size_t count, Called *called, Context *context);

/* Holm's adjusted p-values, which bound the chance of any false discovery. */
MUST_CHECK bool holm(const double *p, size_t count, double *adjusted, Context *context);
