#pragma once

#include <math.h>
#include <stddef.h>

static inline double dot(const double *a, const double *b, size_t length) {
    double sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += a[i] * b[i];
    return sum;
}

/* to += factor × from */
static inline void add_scaled(double *restrict to, const double *restrict from, double factor,
                              size_t length) {
    for (size_t i = 0; i < length; i++)
        to[i] += factor * from[i];
}

static inline double square(double x) {
    return x * x;
}

static inline double mean_of_squares(const double *values, size_t count) {
    return dot(values, values, count) / (double)count;
}

typedef struct {
    double low, high;
} Extent;

/* The least and greatest of the values that are not NaN; `low` exceeds `high` if there are none. */
static inline Extent extent_of(const double *values, size_t count) {
    Extent extent = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        extent = (Extent){fmin(extent.low, values[i]), fmax(extent.high, values[i])};
    return extent;
}

static inline double extent_width(Extent extent) {
    return extent.high - extent.low;
}
