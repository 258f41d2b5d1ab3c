/* When the called genes respond, under any statistic. */
#pragma once

#include "src/cache/run.h"

/* One a gene. Either is NULL where the question or the data give it no meaning. */
typedef struct {
    const double *half_time;   /* of the change that is asked about */
    const double *delay;       /* between two conditions */
    const char *conditions[2]; /* the delay is the second's half time less the first's */
} Timing;

extern const Stage timing_stage;
