/* A gene's m, S, Λ and S̃, taken from the statistic's coordinates back to the times. */
#pragma once

#include "src/methods/bayes/moderated_t.h"
#include "src/stages/statistics/breakdown.h"

/* A row a time, or a step between times where those are what the reduction compares. */
Breakdown breakdown_for_reduction(const Explanation *explanation, const Reduction *reduction);

/* From the coordinates to the rows of that breakdown. `to` starts as zeros. */
void spread_back(const Reduction *reduction, const double *from, size_t stride, double *to);

/* A vector in the reduction's coordinates, times `factor`, with an entry a row of that breakdown.
 * Helmert's contrasts are orthonormal, so its length is kept. NULL where memory ran out. */
double *over_times(const Explanation *explanation, const Reduction *reduction, const double *vector,
                   double factor);

typedef struct {
    double *own, *common, *moderated; /* S, Λ and S̃; S is NaN for a gene without replicates */
    double *variances[3];             /* their diagonals */
} Covariances;

MUST_CHECK bool covariances_over_times(const Explanation *explanation, const TRecipe *recipe,
                                       const GeneVectors *vectors, Covariances *covariances);

/* The lines for S, Λ and S̃. */
void add_moderation(const Explanation *explanation, const TRecipe *recipe, size_t f,
                    const Covariances *covariances, size_t side);
void add_covariances(const Explanation *explanation, const Breakdown *breakdown,
                     const Covariances *covariances);

/* The lines for MB, as the sum of the prior odds, the price of a change and the evidence. */
void add_odds(const Explanation *explanation, double p, double price, double mb);
