/* The moderated multivariate t: sqrt(n) S-tilde^(-1/2) m, with the symmetric root (eq. 4.7). */
#pragma once

#include "src/methods/bayes/pooled.h"
#include "src/numerics/eigen.h"
#include "src/numerics/inverse_root.h"

typedef struct {
    const Reduction *reduction;
    const Pooled *pooled;
    CovariancePrior moderation;
    bool diagonal;        /* the special case of equation 4.10, where Lambda is a multiple of I */
    double mean_variance; /* that multiple */
    InverseRoot root;
} TRecipe;

/* The recipe borrows the reduction and the pool, and lives in the context's memory. */
MUST_CHECK bool t_recipe_prepare(const Reduction *reduction, const Pooled *pooled,
                                 CovariancePrior moderation, bool diagonal, TRecipe *recipe,
                                 Context *context);

/* Lambda_jj. */
double prior_variance(const TRecipe *recipe, size_t j);

/* Entry (j, k) of one gene's S-tilde. */
double moderated_covariance(const TRecipe *recipe, const GeneVectors *vectors, size_t j, size_t k);

size_t moderated_t_scratch_size(const Reduction *reduction);

/* For a gene with f + nu > 0. False where memory ran out. */
MUST_CHECK bool moderated_t(const TRecipe *recipe, const GeneVectors *vectors, double *scratch,
                            EigenWorkspace *workspace, double *t);
