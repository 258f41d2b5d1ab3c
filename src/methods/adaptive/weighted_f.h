/* The null distribution of a weighted F: Σ w χ²₁ over an independent χ²(df)/df. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t count;
    const double *weights; /* none is negative, and they add up to 1 */
    double df;             /* may be infinite */
} WeightedF;

/* ln P(F > f), by the saddlepoint formula of Barndorff-Nielsen. That keeps its few percent of error
 * however far the tail, where matching moments gives too small a p. */
double weighted_f_log_tail(const WeightedF *distribution, double f);
