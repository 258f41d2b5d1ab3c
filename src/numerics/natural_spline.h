/* Natural cubic splines on u = 0 to 1, in the basis whose coefficients are the values at 0, at each
 * knot and at 1. Its functions add up to 1. */
#pragma once

#include "src/numerics/spline.h"

static inline size_t natural_spline_size(const Spline *spline) {
    return spline->knot_count + 2;
}

/* Fills a row of the basis for each of the points, which must lie in [0, 1]. The knots have passed
 * spline_check; the degree is not read. */
MUST_CHECK bool natural_spline_rows(const Spline *spline, const double *points, size_t count,
                                    double *rows, Context *context);
