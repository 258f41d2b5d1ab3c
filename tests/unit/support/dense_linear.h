/* Generalised least squares as a textbook has it: the whole covariance matrix, its Cholesky factor,
 * and Gram and Schmidt's method on explicit columns. Nothing here calls the product's fitting. */
#pragma once

#include <stddef.h>

enum { DENSE_SAMPLES = 64, DENSE_COLUMNS = 96 };

typedef struct {
    size_t count;
    double values[DENSE_SAMPLES]; /* NaN where missing */
    double covariance[DENSE_SAMPLES][DENSE_SAMPLES];
} DenseGene;

/* The columns need not be independent. */
typedef struct {
    size_t count;
    double at[DENSE_COLUMNS][DENSE_SAMPLES];
} DenseColumns;

typedef struct {
    double squares, df;
    double log_likelihood; /* restricted, with the variance profiled out, up to a constant */
    /* Of the last column's coefficient; the spread is in units of the variance, and infinite where
     * the earlier columns determine that one. */
    double last_effect, last_spread;
    double fitted[DENSE_SAMPLES];
} DenseFit;

DenseFit dense_fit(const DenseGene *gene, const DenseColumns *columns);
