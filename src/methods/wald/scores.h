/* The score w = (Lm)′ (LVL′ + λI)⁻¹ (Lm), arranged so that a new λ needs no factorisation. */
#pragma once

#include "src/methods/wald/setup.h"

typedef struct {
    double eigenvalue; /* of LVL′; exactly 0 where it is singular */
    double weight;     /* the squared length of Lm along it */
} WaldTerm;

typedef struct {
    const WaldSetup *setup; /* borrowed */
    size_t gene_count, term_count;
    WaldTerm *terms; /* a row a gene; NaN for a gene with too few values */
} WaldSpectra;

MUST_CHECK bool wald_spectra(const WaldSetup *setup, WaldSpectra *spectra, Context *context);

static inline const WaldTerm *wald_terms(const WaldSpectra *spectra, size_t gene) {
    return spectra->terms + gene * spectra->term_count;
}

/* NaN for a gene with too few values, or a singular one at λ = 0. */
double wald_score(const WaldSpectra *spectra, size_t gene, double lambda);

/* A score a gene. Fails, with the reason, where no gene has one. */
MUST_CHECK bool wald_scores(const WaldSpectra *spectra, double lambda, double **scores,
                            Context *context);
