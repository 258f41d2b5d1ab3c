/* Helmert's contrasts of a series of count + 1 values. Contrast j is the sum of values 0 to j, less
 * j + 1 times the next, scaled to length 1. They are orthonormal, and blind to the mean. */
#pragma once

#include <stddef.h>

/* Replaces the first `count` values by the contrasts. A constant series gives exact zeros. */
void helmert_contrasts(double *series, size_t count);

/* The inverse: adds to `series` the one that has this mean and these contrasts, `stride` apart. */
void helmert_add_series(const double *contrasts, size_t stride, size_t count, double mean,
                        double *series);
