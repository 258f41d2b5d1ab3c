/* The two sums over many genes that learning the shared noise repeats. */
#pragma once

#include "src/base/context.h"

typedef struct {
    size_t count, width;
    double *values; /* a row a gene */
} GeneCoordinates;

/* Fills the `width` × `width` mean of weight × row row′. */
MUST_CHECK bool mean_cross_product(GeneCoordinates rows, const double *weights, double *mean,
                                   Context *context);

/* Fills, for each row, the mean square of its products with the matrix's columns. The matrix is
 * `width` × `columns`. */
MUST_CHECK bool mean_squares_along(GeneCoordinates rows, const double *matrix, size_t columns,
                                   double *squares, Context *context);
