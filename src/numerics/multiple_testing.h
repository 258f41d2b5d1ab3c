/* Adjustments for many tests. A NaN is no test: it stays NaN and is not counted. */
#pragma once

#include "src/base/context.h"

/* Benjamini and Hochberg's q-values, which bound the share of false discoveries. */
MUST_CHECK bool benjamini_hochberg(const double *p, size_t count, double *q, Context *context);

/* Holm's adjusted p-values, which bound the chance of any false discovery. */
MUST_CHECK bool holm(const double *p, size_t count, double *adjusted, Context *context);
