/* Each gene's change at each time, with a moderated t test. */
#pragma once

#include "src/methods/linear/model/contrasts.h"
#include "src/methods/linear/t_test.h"

typedef struct {
    const LinearFit *fit; /* borrowed */
    TimeContrasts contrasts;
    double beyond; /* the size that the p-values test a change against; usually 0 */
    TTests tests;
    double *q_values; /* over all genes and contrasts together */
} TimeChanges;

MUST_CHECK bool time_changes(const ModeratedFit *moderated, TimeContrasts contrasts, double beyond,
                             TimeChanges *changes, Context *context);

/* What counts as a change. */
typedef struct {
    double most_q, least_size;
} ChangeLimits;

static inline bool passes_limits(ChangeLimits limits, double change, double q) {
    return q <= limits.most_q && (change >= limits.least_size || -change >= limits.least_size);
}

/* Fills a number of genes for each contrast. */
void count_up_and_down(const TimeChanges *changes, ChangeLimits limits, double *up, double *down);
