/* Sorting and order statistics. */
#pragma once

#include "src/base/context.h"

/* Fills `order` with 0..count-1, largest value first, ties by index and NaN last. */
MUST_CHECK bool order_descending(const double *values, size_t count, size_t *order,
                                 Context *context);

/* Sorts in place, smallest first; there must be no NaN. */
MUST_CHECK bool sort_ascending(double *values, size_t count, Context *context);

/* The value that would stand at `index` if these, which hold no NaN, were sorted smallest first.
 * `scratch` has room for `count`. */
double value_at_rank(const double *values, size_t count, size_t index, double *scratch);

/* Reorders `values`, which hold no NaN. NaN when there are none. */
double median_in_place(double *values, size_t count);

/* R's type 7, of at least one ascending value. */
double quantile_of_sorted(const double *sorted, size_t count, double probability);

size_t count_present(const double *values, size_t count);
bool any_missing(const double *values, size_t count);
