/* The scaled inverse chi-square prior of many sample variances (Smyth 2004, section 6.2). */
#pragma once

#include "src/base/context.h"

typedef struct {
    double df; /* infinite where the variances differ no more than chance makes them */
    double variance;
} VariancePrior;

/* Entries that are NaN or have less than 1 degree of freedom are passed over. Fails unless two are
 * left, and one of them is positive. */
MUST_CHECK bool variance_prior_fit(const double *variances, const double *df, size_t count,
                                   VariancePrior *prior, Context *context);
