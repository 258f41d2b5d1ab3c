/* The priors of the mean profiles in the multi-sample test, estimated across genes. */
#pragma once

#include "src/methods/bayes/pooled.h"

/* The prior of a mean profile: its centre, and its precision in units of one series. */
typedef struct {
    double *centre;
    double weight;
} ProfilePrior;

/* The mean of all of a gene's series. */
void grand_mean(const Reduction *reduction, const GeneVectors *vectors, double *mean);

/* One prior a condition, from the top genes, and a last one for the others' grand means. */
MUST_CHECK bool multi_sample_priors(const Reduction *reduction, const Pooled *pooled, double p,
                                    ProfilePrior **priors, Context *context);
