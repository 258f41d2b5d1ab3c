/* A spline on u = 0 to 1, the share of a range of times: its degree and its inner knots. */
#pragma once

#include "src/base/context.h"

enum {
    SPLINE_MAX_DEGREE = 7,
    SPLINE_MAX_KNOTS = 32,
    SPLINE_MAX_BASIS = 1 + SPLINE_MAX_DEGREE + SPLINE_MAX_KNOTS,
};

typedef struct {
    size_t degree, knot_count;
    double knots[SPLINE_MAX_KNOTS];
} Spline;

/* Evenly spaced knots, rounded to thousandths so that they can be typed back. */
Spline spline_even(size_t degree, size_t knot_count);

/* Sorts the knots. Refuses too high a degree, and knots that are too many, outside or together. */
MUST_CHECK bool spline_check(Spline *spline, Context *context);

/* Edge 0 is u = 0, the knots follow, and edge knot_count + 1 is u = 1. */
double spline_edge(const Spline *spline, size_t index);

/* In a natural cubic spline's basis, the coefficients are the values at each end and at each knot.
 * Its functions add up to 1. */
static inline size_t natural_spline_size(const Spline *spline) {
    return spline->knot_count + 2;
}

/* Fills a row of the basis for each of the points, which must lie in [0, 1]. The knots have passed
 * spline_check; the degree is not read. */
MUST_CHECK bool natural_spline_rows(const Spline *spline, const double *points, size_t count,
                                    double *rows, Context *context);
