/* A linear model fitted to every gene. Tests, changes and plots all start from this. */
#pragma once

#include "src/methods/linear/gene_fit.h"

/* Each array has an entry a gene, since missing cells change the degrees of freedom. */
typedef struct {
    const LinearModel *model; /* borrowed */
    ErrorModel errors;
    size_t gene_count;
    size_t *order;                           /* genes with the same missing cells stand together */
    double *effect_variance, *effect_df;     /* the tested terms' mean square; NaN on 0 df */
    double *residual_variance, *residual_df; /* NaN on 0 df */
    double *coefficients; /* of the full model, a row a gene; 0 for one that the others fix */
    bool *determined;     /* the gene's values fix all that those of a complete gene would */
} LinearFit;

/* A change smaller than this share of the values is what rounding left in their means. */
#define CHANGE_ROUNDING 1e-12

static inline const double *gene_coefficients(const LinearFit *fit, size_t gene) {
    return fit->coefficients + gene * fit->model->full.column_count;
}

/* Fails where no gene has both an effect and a residual to compare it with. */
MUST_CHECK bool linear_fit(const LinearModel *model, LinearFit *fit, Context *context);

/* Fits a gene again, and the null hypothesis too. */
typedef struct {
    GeneReader reader;
    GeneFit fit;
    LeastSquares null;
    double *shifted;
    const GeneValues *values; /* these three are the last gene's */
    double effect_df, effect_squares;
} GeneTest;

/* Check `memory->failed`. */
GeneTest gene_test_new(const LinearFit *fit, Arena *memory);
void gene_test(GeneTest *test, size_t gene);
