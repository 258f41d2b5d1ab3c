/* What the genes have in common: the mean covariance, and the hyperparameters nu and Lambda. */
#pragma once

#include "src/methods/bayes/vectors.h"

typedef struct {
    size_t gene_count, dimension;
    double *n, *f;             /* one a gene; NaN where it cannot be scored */
    double *variances;         /* S_jj, a row of genes for each j; NaN where f is not at least 1 */
    size_t scored, replicated; /* genes with a mean; with f of at least 1 */
    double largest_f, total_f;
    bool balanced; /* all scored genes have one n and one f */

    double *mean_covariance; /* S-bar */
    double *lengths;         /* its eigenvalues */
    double *axes, *to_axes;  /* its eigenvectors, in rows and in columns */
    double *whitening;       /* W with W' S-bar W = I; NULL where S-bar is singular */
} Pooled;

MUST_CHECK bool pool_genes(const Reduction *reduction, Pooled *pooled, Context *context);

/* Fails, with the likely cause, where S-bar is singular. */
MUST_CHECK bool pooled_is_regular(const Pooled *pooled, Context *context);

MUST_CHECK bool estimate_nu(const Pooled *pooled, double *nu, Context *context);

typedef struct {
    double nu;    /* 0 to infinity */
    double scale; /* Lambda = scale × S-bar */
} CovariancePrior;

CovariancePrior moderation_for(double nu, size_t dimension);

/* The weight of Lambda in S-tilde, 0 to 1. */
double moderated_share(double nu, double f);
