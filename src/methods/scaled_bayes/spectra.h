/* What is kept of each gene, so that a new ν factorises nothing. With its rows whitened by Λ, these
 * are the eigenvalues λ_i of the residual rows' cross-product, the tested rows' summed squares c_i
 * along each eigenvector, and c₀, what is left of those squares. */
#pragma once

#include "src/methods/scaled_bayes/rows.h"
#include "src/methods/scaled_bayes/shape.h"

typedef struct {
    RowRecipe recipe;
    CommonShape shape;
    size_t gene_count;
    size_t rank;                 /* eigenvalues a gene; one with fewer has zeros */
    double *eigenvalues, *along; /* λ_i and c_i, a row a gene */
    double *rest;                /* c₀ */
    double *f, *n, *level;       /* f is NaN where the gene cannot be scored */

    double *level_squares; /* as in GeneRows */

    size_t *varying, varying_count; /* the genes that have a variance: only they steer estimates */
    double residual_rows;           /* theirs, in all */
    size_t flat_count;              /* those with replicates that are all alike */
    bool balanced;                  /* all scored genes have one f and one n */
} ScaledSpectra;

MUST_CHECK bool scaled_spectra_build(const Reduction *reduction, ScaledSpectra *spectra,
                                     Context *context);

static inline bool shape_is_well_measured(const ScaledSpectra *spectra) {
    return spectra->varying_count >= 20 &&
           spectra->residual_rows >= 5 * (double)spectra->recipe.dimension;
}

/* d q, the degrees of freedom of what is tested. */
static inline double tested_df(const ScaledSpectra *spectra) {
    return (double)(spectra->recipe.dimension * spectra->recipe.tested);
}

/* Σλ_i: the gene's residual sum of squares. */
static inline double residual_squares(const ScaledSpectra *spectra, size_t gene) {
    double sum = 0;
    for (size_t i = 0; i < spectra->rank; i++)
        sum += spectra->eigenvalues[gene * spectra->rank + i];
    return sum;
}
