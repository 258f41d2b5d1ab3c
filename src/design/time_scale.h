/* Puts times that are numbers, labels or both on one scale. */
#pragma once

#include "src/base/context.h"
#include "src/design/design.h"
#include "src/names/times.h"

typedef struct {
    Moment *moments;              /* one a sample; they are changed */
    const char *const *spellings; /* where each stands, for messages */
    const char *m_means;          /* as in times_assign */
    const char *order;            /* a list of labels, as for --time-order; may be NULL */
} GivenTimes;

/* Gives the design the times and their labels, which are copied to `memory`. Where their spacing
 * is unknown they are numbered in order, and where their order is too, the design becomes unclear.
 */
MUST_CHECK bool times_settle(GivenTimes given, Design *design, Arena *memory, Context *context);

/* The labels as such a list, by a rank for each sample, which may be NaN. NULL if there is none. */
const char *labels_in_order(const char *const *labels, const double *ranks, size_t count,
                            Arena *memory);

/* Gives the design these times, one a sample, in the smallest unit among them. Where that takes
 * a guess, the design becomes unclear. `m_means` is "minutes", "months" or NULL. */
void times_assign(const Moment *moments, const char *const *spellings, const char *m_means,
                  Design *design, Context *context);
