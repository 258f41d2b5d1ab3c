/* Generalised least squares for one design matrix, by its normal equations. */
#pragma once

#include "src/methods/linear/model/terms.h"
#include "src/methods/linear/model/whitening.h"
#include "src/numerics/envelope.h"

/* The summed weight of a row's products with the one before it in a series. */
typedef struct {
    size_t before;
    double weight;
} RowPair;

typedef struct {
    const Terms *terms;
    Envelope normal; /* the factor of X′H′HX, or of the bordered matrix that reduces to it */
    size_t rank;
    double *coefficients; /* 0 for an unknown that the earlier ones determine */
    double *residuals;    /* whitened, and 0 where a value is missing */

    /* Scratch. */
    double *smallest_pivots, *along_level; /* by unknown */
    size_t *first; /* the envelope with a border, which follows the missing values */
    double *row_sums;
    RowPair *pairs; /* by row */
} LeastSquares;

/* Check `memory->failed`. */
LeastSquares least_squares_new(const Terms *terms, size_t observation_count, Arena *memory);

/* Serves every gene with this whitening. */
void least_squares_factor(LeastSquares *fit, const Whitening *whitening);

/* Sets the coefficients and the residuals, and returns their sum of squares. `precise` is from
 * apply_precision on the values. */
double least_squares_solve(LeastSquares *fit, const Whitening *whitening, const double *values,
                           const double *precise);

/* row′ (X′H′HX)⁻¹ row, for entries of order 1; NaN where the values do not determine it. */
double least_squares_variance(LeastSquares *fit, const double *row);

/* X (X′H′HX)⁻¹ row, an entry an observation. Whitened, these are the weights of the whitened values
 * in that row's estimate. It overwrites the coefficients. */
void least_squares_influence(LeastSquares *fit, const double *row, size_t count, double *influence);

/* Of X′H′HX, without the columns that the earlier ones determine. */
double least_squares_log_determinant(const LeastSquares *fit, const Whitening *whitening);
