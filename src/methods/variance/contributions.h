/* Which genes make a condition's variance. */
#pragma once

#include "src/methods/variance/spread.h"

/* Entries are the curves' rows. */
typedef struct {
    double *share; /* of the condition's sum of X; NaN for a gene with no value */
    size_t *order; /* largest share first */
} VarianceContributions;

/* Makes one a condition. */
MUST_CHECK bool variance_contributions(const GeneCurves *curves, const VarianceSpread *spreads,
                                       VarianceContributions **contributions, Context *context);

/* The time at which a gene is farthest from the smoothed mean; NO_INDEX if it has no value. */
size_t variance_farthest_time(const ConditionCurves *condition, const VarianceSpread *spread,
                              size_t row);
