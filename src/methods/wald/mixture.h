/* The mixture model method (Pan et al. 2003): normal components fitted to ln(null score). */
#pragma once

#include "src/methods/wald/null.h"

enum { MOST_COMPONENTS = 5 };

typedef struct {
    double weight, mean, variance;
} Component;

typedef struct {
    size_t count;
    Component components[MOST_COMPONENTS];
    double log_likelihood, bic;
    double share; /* of the null scores that it describes: those above 0 */
} Mixture;

/* Fits 1, 2, ... components by EM, and keeps the first local minimum of BIC. */
MUST_CHECK bool mixture_fit(const LogHistogram *histogram, Mixture *mixture, Context *context);

MUST_CHECK bool wald_mixture(const WaldNull *null, Mixture *mixture, Context *context);

double mixture_density(const Mixture *mixture, double log_score);

/* The score that a null gene exceeds with probability alpha. */
double mixture_cutoff(const Mixture *mixture, double alpha);
