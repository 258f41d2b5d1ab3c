#pragma once

#include "src/dataset/subset.h"

/* Each gene's variance over all of the subset's samples; NaN with fewer than two values. */
MUST_CHECK bool overall_variances(const Subset *subset, double **variances, Context *context);
