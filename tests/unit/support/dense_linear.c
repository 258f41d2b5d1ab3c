#include "tests/unit/support/dense_linear.h"

#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>

static void whiten_by(const gsl_matrix *factor, const size_t *present, const double *all,
                      double *white) {
    for (size_t i = 0; i < factor->size1; i++)
        white[i] = all[present[i]];
    gsl_vector_view view = gsl_vector_view_array(white, factor->size1);
    gsl_blas_dtrsv(CblasLower, CblasNoTrans, CblasNonUnit, factor, &view.vector);
}

DenseFit dense_fit(const DenseGene *gene, const DenseColumns *columns) {
    size_t present[DENSE_SAMPLES] = {0}, n = 0, rank = 0;
    for (size_t s = 0; s < gene->count; s++)
        if (!isnan(gene->values[s]))
            present[n++] = s;
    double lower[DENSE_SAMPLES * DENSE_SAMPLES], y[DENSE_SAMPLES] = {0}, log_determinants = 0;
    for (size_t i = 0; i < n * n; i++)
        lower[i] = gene->covariance[present[i / n]][present[i % n]];
    gsl_matrix_view factor = gsl_matrix_view_array(lower, n, n);
    assert_int_equal(gsl_linalg_cholesky_decomp1(&factor.matrix), 0);
    whiten_by(&factor.matrix, present, gene->values, y);

    DenseFit fit = {0};
    double basis[DENSE_SAMPLES + 1][DENSE_SAMPLES] = {{0}};
    for (size_t c = 0; c < columns->count; c++) {
        double *x = basis[rank];
        whiten_by(&factor.matrix, present, columns->at[c], x);
        double own = dot(x, x, n);
        for (size_t b = 0; b < rank; b++)
            add_scaled(x, basis[b], -dot(x, basis[b], n) / dot(basis[b], basis[b], n), n);
        double left = dot(x, x, n);
        fit.last_spread = INFINITY;
        if (left <= 1e-16 * own)
            continue;
        fit.last_effect = dot(x, y, n) / left;
        fit.last_spread = 1 / left;
        add_scaled(y, x, -fit.last_effect, n);
        log_determinants += log(left);
        rank++;
    }
    for (size_t i = 0; i < n; i++) {
        log_determinants += 2 * log(lower[i * n + i]);
        fit.fitted[present[i]] = gene->values[present[i]] - dot(lower + i * n, y, i + 1);
    }
    fit.squares = dot(y, y, n);
    fit.df = (double)(n - rank);
    fit.log_likelihood = -(fit.df * log(fit.squares) + log_determinants) / 2;
    return fit;
}
