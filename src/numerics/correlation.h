#pragma once

#include "src/base/context.h"

/* Spearman's correlation of the pairs with no NaN, ties sharing their mean rank. It is NaN where
 * either side does not vary. */
MUST_CHECK bool spearman(const double *a, const double *b, size_t count, double *correlation,
                         Context *context);
