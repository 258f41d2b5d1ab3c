/* The B-spline basis B(u) of a spline that has passed spline_check. Matrices are row-major. */
#pragma once

#include "src/numerics/spline.h"

/* q, the number of basis functions. */
static inline size_t bspline_size(const Spline *spline) {
    return 1 + spline->degree + spline->knot_count;
}

/* Fills a row of q for each of the points, which must lie in [0, 1]. */
MUST_CHECK bool bspline_rows(const Spline *spline, const double *points, size_t count, double *rows,
                             Context *context);

/* q × q: ∫ B B′ du over [0, 1]. */
MUST_CHECK bool bspline_gram(const Spline *spline, double *gram, Context *context);

/* q × q: from B-spline coefficients to those of 1, u, …, u^degree and each (u - knot)₊^degree. */
MUST_CHECK bool bspline_to_truncated(const Spline *spline, double *matrix, Context *context);
