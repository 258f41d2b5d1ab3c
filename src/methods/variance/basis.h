/* The spline that models μ_W. It is fitted as B-splines, which span the same curves as the paper's
 * truncated powers and are far better conditioned. */
#pragma once

#include "src/methods/variance/curves.h"
#include "src/numerics/spline.h"

enum { VARIANCE_PAPER_DEGREE = 4, VARIANCE_PAPER_KNOTS = 3 };

/* The basis functions at one condition's times and grid, a row a point. */
typedef struct {
    double *at_times, *at_grid;
    double *gram;    /* B′B over the times */
    double *inverse; /* of that */
} SampledBasis;

typedef struct {
    Spline spline;         /* its knots ascending */
    size_t size;           /* q */
    SampledBasis *sampled; /* one a condition */
    double *gram;          /* ∫ B B′ du over [0, 1] */
    double *to_truncated;  /* q × q: from B-spline coefficients to the paper's β */
} VarianceBasis;

/* The knots may come in any order. Says why a spline cannot be fitted, if so. */
MUST_CHECK bool variance_basis(const GeneCurves *curves, Spline spline, VarianceBasis *basis,
                               Context *context);

/* Replaces the knots, the degree or both by the paper's (0.25, 0.5, 0.75 and 4), or by less where
 * the times cannot carry that. */
MUST_CHECK bool variance_default_spline(const GeneCurves *curves, bool choose_knots,
                                        bool choose_degree, Spline *spline, Context *context);

/* Whether fitted curves have a small variance between the times too; fitting needs only full
 * rank. */
bool variance_basis_is_steady(const GeneCurves *curves, const VarianceBasis *basis);
