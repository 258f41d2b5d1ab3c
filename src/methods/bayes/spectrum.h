/* What is kept of each gene so that a new nu factorises nothing.
 *
 * X stacks sqrt(n) m' on the f rows of GeneVectors. With l the eigenvalues of X S-bar^-1 X', q the
 * first components of its eigenvectors, and nu Lambda = kappa S-bar,
 *
 *     T2 = (f + nu) sum(q^2 l / (l + kappa)) / sum(q^2 kappa / (l + kappa)).
 *
 * The pseudo-inverse at nu = 0 is no limit of that, and takes the eigenvalues of X X' instead. */
#pragma once

#include "src/methods/bayes/pooled.h"

typedef struct {
    double eigenvalue, weight; /* l and q^2 */
} Term;

typedef struct {
    const Pooled *pooled; /* borrowed */
    size_t stride;
    /* `stride` a gene: the positive eigenvalues, then one term for all the zero ones. */
    Term *terms;
    uint32_t *ranks; /* the number of positive ones */
} Spectrum;

/* `moderated` chooses between the two kinds above. */
MUST_CHECK bool spectrum_build(const Reduction *reduction, const Pooled *pooled, bool moderated,
                               Spectrum *spectrum, Context *context);

/* 1 / kappa, and (f + nu) / kappa: both are finite at infinite nu. */
static inline double inverse_kappa(CovariancePrior moderation) {
    return 1 / (moderation.nu * moderation.scale);
}

static inline double t2_factor(CovariancePrior moderation, double f) {
    return (f / moderation.nu + 1) / moderation.scale;
}

/* T2 at nu = 0, from rank + 1 terms whose weights need not sum to 1. */
double unmoderated_t2(const Term *terms, size_t rank, double f);

/* Fills one T2 a gene, NaN where there is none. */
void spectrum_t2(const Spectrum *spectrum, CovariancePrior moderation, double *t2);
