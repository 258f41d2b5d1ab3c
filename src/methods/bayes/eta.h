/* The estimate of eta, from the largest moderated t of each coordinate (section 4.1.6). */
#pragma once

#include "src/methods/bayes/moderated_t.h"

/* `t2` is each gene's sum of squared t, or NaN, and `order` lists the genes by it, descending. */
MUST_CHECK bool estimate_eta(const TRecipe *recipe, const double *t2, const size_t *order, double p,
                             double *eta, Context *context);
