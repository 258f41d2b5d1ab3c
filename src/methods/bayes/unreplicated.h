/* Ranking without replicates (section 4.1.4): T2 = m'm / lambda^2. It ranks, and cannot test. */
#pragma once

#include "src/methods/bayes/vectors.h"

/* The median over genes of half the mean squared difference between successive times. */
MUST_CHECK bool estimate_noise_variance(const Reduction *reduction, double *variance,
                                        Context *context);

MUST_CHECK bool unreplicated_t2(const Reduction *reduction, double noise_variance, double *t2,
                                Context *context);
