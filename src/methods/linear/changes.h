/* Each gene's change at each time, with a moderated t test. */
#pragma once

#include "src/methods/linear/model/contrasts.h"
#include "src/methods/linear/t_test.h"

typedef struct {
    const LinearFit *fit; /* borrowed */
    TimeContrasts contrasts;
    double beyond;       /* the size that the p-values test a change against; usually 0 */
    bool has_time_noise; /* each error is from its own time's samples */
    TTests tests;
    double *q_values; /* over all genes and contrasts together */
} TimeChanges;

/* Under a bound, followed subjects are compared by the noise of each time. */
MUST_CHECK bool time_changes(const ModeratedFit *moderated, TimeContrasts contrasts, Bound bound,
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
