/* T2 at a single positive nu, by a Cholesky factor for each gene. That is several times quicker
 * than building a Spectrum, which pays only when nu is turned or rotations are drawn. */
#pragma once

#include "src/methods/bayes/pooled.h"

/* Whether a Spectrum would cost much more; one of a few rows does not. */
bool direct_t2_pays(const Reduction *reduction);

/* Fills one T2 a gene, NaN where there is none. */
MUST_CHECK bool direct_t2(const Reduction *reduction, const Pooled *pooled,
                          CovariancePrior moderation, double *t2, Context *context);
