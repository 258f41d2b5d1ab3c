#include "src/numerics/eigen.h"

#include <gsl/gsl_errno.h>
#include <math.h>

/* Most genes have a 2 × 2 to 4 × 4 problem, where GSL's set-up costs more than Jacobi's sweeps. */
enum { LARGEST_FOR_JACOBI = 4, MOST_SWEEPS = 40 };

static inline void turn(double *x, double *y, double cosine, double sine) {
    double old_x = *x;
    *x = cosine * old_x - sine * *y;
    *y = sine * old_x + cosine * *y;
}

/* Zeroes entry (p, q); false if it was negligible already. */
static inline bool rotate(size_t n, double *a, double *vectors, size_t p, size_t q) {
    double off = a[p * n + q], first = a[p * n + p], second = a[q * n + q];
    if (fabs(off) <= 1e-16 * (fabs(first) + fabs(second)))
        return false;
    double theta = (second - first) / (2 * off);
    /* The later sweeps turn so little that the roots would be lost in rounding. */
    bool is_slight = fabs(theta) > 1e8;
    double tangent =
        is_slight ? 0.5 / theta : copysign(1, theta) / (fabs(theta) + sqrt(theta * theta + 1));
    double cosine = is_slight ? 1 : 1 / sqrt(tangent * tangent + 1), sine = tangent * cosine;
    a[p * n + p] = first - tangent * off;
    a[q * n + q] = second + tangent * off;
    a[p * n + q] = a[q * n + p] = 0;
    for (size_t r = 0; r < n; r++) {
        turn(&vectors[r * n + p], &vectors[r * n + q], cosine, sine);
        if (r == p || r == q)
            continue;
        turn(&a[r * n + p], &a[r * n + q], cosine, sine);
        a[p * n + r] = a[r * n + p];
        a[q * n + r] = a[r * n + q];
    }
    return true;
}

static void jacobi(size_t n, double *matrix, double *values, double *vectors) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            vectors[i * n + j] = i == j;
    bool moved = true;
    for (int sweep = 0; moved && sweep < MOST_SWEEPS; sweep++) {
        moved = false;
        for (size_t p = 0; p < n; p++)
            for (size_t q = p + 1; q < n; q++)
                moved |= rotate(n, matrix, vectors, p, q);
    }
    for (size_t i = 0; i < n; i++)
        values[i] = matrix[i * n + i];
}

void eigen_workspace_free(EigenWorkspace *workspace) {
    if (workspace->gsl)
        gsl_eigen_symmv_free(workspace->gsl);
    *workspace = (EigenWorkspace){0};
}

bool symmetric_eigen(size_t n, double *matrix, double *values, double *vectors,
                     EigenWorkspace *workspace) {
    if (n <= LARGEST_FOR_JACOBI) {
        jacobi(n, matrix, values, vectors);
        return true;
    }
    if (!workspace->gsl || workspace->size != n) {
        eigen_workspace_free(workspace);
        *workspace = (EigenWorkspace){n, gsl_eigen_symmv_alloc(n)};
        if (!workspace->gsl)
            return false;
    }
    gsl_matrix_view matrix_view = gsl_matrix_view_array(matrix, n, n);
    gsl_matrix_view vectors_view = gsl_matrix_view_array(vectors, n, n);
    gsl_vector_view values_view = gsl_vector_view_array(values, n);
    return gsl_eigen_symmv(&matrix_view.matrix, &values_view.vector, &vectors_view.matrix,
                           workspace->gsl) == GSL_SUCCESS;
}
