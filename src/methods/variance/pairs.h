/* Pairs of conditions are listed as (0,1), (0,2), ..., (1,2), ... */
#pragma once

#include <stddef.h>

static inline size_t pair_count(size_t conditions) {
    return conditions * (conditions - 1) / 2;
}

/* Of two different conditions, in either order. */
static inline size_t pair_index(size_t a, size_t b, size_t conditions) {
    size_t first = a < b ? a : b, second = a + b - first;
    return pair_count(conditions) - pair_count(conditions - first) + second - first - 1;
}

static inline void pair_members(size_t index, size_t conditions, size_t *a, size_t *b) {
    for (*a = 0; index >= conditions - *a - 1; ++*a)
        index -= conditions - *a - 1;
    *b = *a + 1 + index;
}
