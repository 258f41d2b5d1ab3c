/* Λ: the shape that the genes' covariances share, whatever their scales. */
#pragma once

#include "src/base/context.h"

/* The residual rows of some genes. */
typedef struct {
    size_t dimension, stride; /* a gene's rows begin at rows + gene × stride */
    const double *rows;
    const double *f;     /* how many a gene has */
    const size_t *genes; /* those to use */
    size_t count;
} Residuals;

typedef struct {
    double *matrix;    /* with trace d */
    double *whitening; /* upper triangular, with whitening′ Λ whitening = I */
} CommonShape;

/* The fixed point of Λ ∝ mean of W/tr(Λ⁻¹W), with W a gene's cross-product. Each gene counts alike,
 * however noisy. */
MUST_CHECK bool common_shape_fit(Residuals residuals, CommonShape *shape, Context *context);
