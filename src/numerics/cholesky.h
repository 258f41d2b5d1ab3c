/* Cholesky's factor L, with L L′ the matrix. Matrices are n × n and row-major; only the lower
 * triangle is read, and it is replaced by the factor. */
#pragma once

#include "src/base/attributes.h"
#include "src/numerics/vector.h"

#include <math.h>

/* These three are false unless the matrix is positive definite. */
MUST_CHECK bool cholesky_factor(double *matrix, size_t n);
/* Also replaces `vector` by matrix⁻¹ vector. */
MUST_CHECK bool cholesky_solve(double *matrix, double *vector, size_t n);
/* Replaces the matrix by its full inverse. */
MUST_CHECK bool cholesky_invert(double *matrix, size_t n);

/* Factorises a semidefinite matrix plus ridge × I, and keeps the reciprocals of L's diagonal.
 * False at a pivot of at most `smallest_pivot`. This is for inner loops over matrices of a few
 * rows, where GSL's calls would cost more than the arithmetic. */
MUST_CHECK static inline bool cholesky_factor_ridged(double *matrix, size_t n, double ridge,
                                                     double smallest_pivot) {
    for (size_t a = 0; a < n; a++) {
        double *row = matrix + a * n;
        for (size_t b = 0; b < a; b++) {
            const double *above = matrix + b * n;
            row[b] = (row[b] - dot(row, above, b)) * above[b];
        }
        /* No pivot is below the ridge, though rounding can make it seem so. */
        double pivot = row[a] + ridge - dot(row, row, a);
        pivot = pivot > ridge ? pivot : ridge;
        if (pivot <= smallest_pivot)
            return false;
        row[a] = 1 / sqrt(pivot);
    }
    return true;
}

/* Fills the upper triangular L′⁻¹ from that factor. Rows are whitened by multiplying them by it. */
void cholesky_ridged_whitening(const double *factor, size_t n, double *whitening);

/* vector′ (matrix + ridge × I)⁻¹ vector, from that factor. `whitened` gets L⁻¹ vector, and may be
 * the vector itself. */
static inline double cholesky_ridged_form(const double *factor, size_t n, const double *vector,
                                          double *whitened) {
    double form = 0;
    for (size_t a = 0; a < n; a++) {
        const double *row = factor + a * n;
        whitened[a] = (vector[a] - dot(row, whitened, a)) * row[a];
        form += square(whitened[a]);
    }
    return form;
}
