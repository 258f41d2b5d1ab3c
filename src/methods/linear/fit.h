/* A linear model fitted to every gene. Tests of any question, changes and curves start from this.
 */
#pragma once

#include "src/methods/linear/gene_fit.h"

/* Each array has an entry a gene, since missing cells change the degrees of freedom. */
typedef struct LinearFit {
    const LinearModel *model; /* borrowed */
    ValueMatrix matrix;
    ErrorModel errors;
    size_t gene_count;
    size_t *order;                           /* genes with the same missing cells stand together */
    double *residual_variance, *residual_df; /* NaN on 0 df */
    double *coefficients;                    /* a row a gene; 0 for one that the others fix */
    double *rounding;                        /* for beyond_rounding */
    bool *complete;                          /* it has every value */
    bool *determined; /* the gene's values fix all that those of a complete gene would */
    /* Where periods were searched: a fit at each, which holds only for the genes that took it. */
    const struct LinearFit *at_periods;
    const size_t *best_period;
    size_t period_count;
} LinearFit;

/* The fit that has this gene's own curve. */
static inline const LinearFit *fit_of_gene(const LinearFit *fit, size_t gene) {
    return fit->at_periods ? &fit->at_periods[fit->best_period[gene]] : fit;
}

/* A change smaller than this share of the values is what rounding left in their means. */
#define CHANGE_ROUNDING 1e-12

static inline const double *gene_coefficients(const LinearFit *fit, size_t gene) {
    return fit->coefficients + gene * fit->model->full.column_count;
}

/* Fails where no gene has a residual degree of freedom. */
MUST_CHECK bool linear_fit(const LinearModel *model, ValueMatrix matrix, LinearFit *fit,
                           Context *context);

/* Gives a gene's fitted values and residuals from its coefficients, with nothing solved again.
 * That costs about as much as reading them would, and spares two matrices of the data's size. */
typedef struct {
    const LinearFit *fit;
    GeneReader reader;
    Whitening whitening;
    size_t version; /* of the weights that are in the whitening */
    double *by_row;
    size_t gene;    /* the last that was read */
    double *fitted; /* one an observation, without any fixed subject's level */
} FitReader;

/* Check `memory->failed`. */
FitReader fit_reader_new(const LinearFit *fit, Arena *memory);

/* Returns whether the whitening differs from the last gene's. */
bool fit_read(FitReader *reader, size_t gene);

/* The last gene's, one an observation: whitened, so that their squares add up to its residual sum
 * of squares, and 0 where a value is missing. */
void fit_residuals(FitReader *reader, double *residuals);
