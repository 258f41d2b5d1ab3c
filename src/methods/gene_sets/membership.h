/* Which genes are in which sets, from both sides. */
#pragma once

#include "src/base/context.h"

typedef struct {
    const uint32_t *items;
    size_t count;
} Members;

/* Lists laid end to end: list i runs from starts[i] to starts[i + 1]. */
typedef struct {
    size_t count;
    size_t *starts;
    uint32_t *items;
} Membership;

static inline Members members_of(const Membership *lists, size_t list) {
    return (Members){lists->items + lists->starts[list],
                     lists->starts[list + 1] - lists->starts[list]};
}

/* For each of `item_count` items, the lists that hold it, in ascending order. */
MUST_CHECK bool membership_invert(const Membership *lists, size_t item_count, Membership *inverse,
                                  Context *context);
