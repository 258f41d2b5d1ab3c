/* Each gene's noise at each time, from that time's samples alone.
 *
 * Where groups of followed subjects are compared at one time, the other visits add little: they are
 * of the same subjects, and real subjects differ more at some times than at others. An error from
 * the whole fit is then too small at the noisy times, which a search over the times finds. */
#pragma once

#include "src/methods/linear/moderation.h"

/* By gene and then time; moderated across the genes, time by time. */
typedef struct {
    double *variance, *df;
    size_t count; /* to a gene */
} TimeNoise;

/* A time without replicates gets the whole fit's. */
MUST_CHECK bool measure_time_noise(const ModeratedFit *moderated, TimeNoise *noise,
                                   Context *context);
