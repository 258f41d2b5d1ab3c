/* p-values from a rotation null. Under the null hypothesis the rows of X (see spectrum.h) can be
 * rotated at random, which makes q uniform on the sphere and leaves the eigenvalues alone. */
#pragma once

#include "src/methods/bayes/odds.h"
#include "src/methods/bayes/spectrum.h"

typedef struct {
    size_t per_gene;
    uint64_t seed;
} RotationDraws;

/* Pools the draws on the scale of MB, or with `prior` NULL on that of T2: the two agree where the
 * genes are balanced. Genes without replicates get NaN. */
MUST_CHECK bool rotation_p_values(const Spectrum *spectrum, CovariancePrior moderation,
                                  const OddsPrior *prior, RotationDraws draws, double *p,
                                  Context *context);
