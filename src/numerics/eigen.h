/* Eigenvalues and eigenvectors of small symmetric matrices. */
#pragma once

#include "src/base/attributes.h"

#include <gsl/gsl_eigen.h>

/* Start one as {0}. It serves matrix after matrix, and allocates only when their size changes. */
typedef struct {
    size_t size;
    gsl_eigen_symmv_workspace *gsl;
} EigenWorkspace;

#define AUTO_EIGEN __attribute__((cleanup(eigen_workspace_free)))
void eigen_workspace_free(EigenWorkspace *workspace);

/* `matrix` is n × n, full, finite, and is destroyed. Column i of the row-major `vectors` belongs to
 * values[i]; they come in no particular order. False where GSL fails, which with such a matrix
 * means that memory ran out. */
MUST_CHECK bool symmetric_eigen(size_t n, double *matrix, double *values, double *vectors,
                                EigenWorkspace *workspace);
