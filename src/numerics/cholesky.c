#include "src/numerics/cholesky.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

bool cholesky_factor(double *matrix, size_t n) {
    gsl_matrix_view view = gsl_matrix_view_array(matrix, n, n);
    return gsl_linalg_cholesky_decomp1(&view.matrix) == GSL_SUCCESS;
}

bool cholesky_solve(double *matrix, double *vector, size_t n) {
    gsl_matrix_view view = gsl_matrix_view_array(matrix, n, n);
    gsl_vector_view right = gsl_vector_view_array(vector, n);
    return cholesky_factor(matrix, n) &&
           gsl_linalg_cholesky_svx(&view.matrix, &right.vector) == GSL_SUCCESS;
}

bool cholesky_invert(double *matrix, size_t n) {
    gsl_matrix_view view = gsl_matrix_view_array(matrix, n, n);
    return cholesky_factor(matrix, n) && gsl_linalg_cholesky_invert(&view.matrix) == GSL_SUCCESS;
}

void cholesky_ridged_whitening(const double *factor, size_t n, double *whitening) {
    memset(whitening, 0, n * n * sizeof *whitening);
    for (size_t a = 0; a < n; a++) { /* L⁻¹, a row at a time */
        double *row = whitening + a * n;
        for (size_t b = 0; b < a; b++)
            add_scaled(row, whitening + b * n, -factor[a * n + b] * factor[a * n + a], b + 1);
        row[a] = factor[a * n + a];
    }
    for (size_t a = 0; a < n; a++) {
        for (size_t b = 0; b < a; b++) {
            whitening[b * n + a] = whitening[a * n + b];
            whitening[a * n + b] = 0;
        }
    }
}
