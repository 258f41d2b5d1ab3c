/* Each gene's change at each time, with a moderated t test. */
#pragma once

#include "src/methods/linear/f_test.h"
#include "src/methods/linear/model/contrasts.h"

/* Each array is by gene and then contrast, with NaN where the gene's values do not tell. */
typedef struct {
    const FTest *test; /* borrowed */
    TimeContrasts contrasts;
    double *change, *low, *high; /* the last two bound a 95% interval */
    double *p_values, *q_values; /* q is over all genes and contrasts together */
} TimeChanges;

MUST_CHECK bool time_changes(const FTest *test, TimeContrasts contrasts, TimeChanges *changes,
                             Context *context);

/* What counts as a change. */
typedef struct {
    double most_q, least_size;
} ChangeLimits;

static inline bool passes_limits(ChangeLimits limits, double change, double q) {
    return q <= limits.most_q && (change >= limits.least_size || -change >= limits.least_size);
}

/* Fills a number of genes for each contrast. */
void count_up_and_down(const TimeChanges *changes, ChangeLimits limits, double *up, double *down);

/* Of a 95% interval, in standard errors. */
double half_width(double df);
