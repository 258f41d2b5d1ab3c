/* MB with the correlations between times ignored (equation 4.10): a sum of univariate log odds. */
#pragma once

#include "src/methods/bayes/moderated_t.h"
#include "src/methods/bayes/rotation.h"

/* Each gene's sum of squared t, and with `prior` its MB instead. The recipe must be diagonal. */
MUST_CHECK bool diagonal_scores(const TRecipe *recipe, const OddsPrior *prior, double *scores,
                                Context *context);

/* By rotating each gene's rows, which keeps the correlations that the statistic ignores. */
MUST_CHECK bool diagonal_p_values(const TRecipe *recipe, const OddsPrior *prior,
                                  RotationDraws draws, double *p, Context *context);
