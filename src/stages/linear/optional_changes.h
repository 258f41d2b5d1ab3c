/* The changes at each time as an aside to a ranking by any statistic, which they must neither stop
 * nor clutter with the linear model's notices. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/changes.h"

typedef struct {
    const TimeChanges *changes; /* those of time_changes_stage; NULL where there are none */
    const char *obstacle;       /* and then why */
} OptionalChanges;

extern const Stage optional_changes_stage; /* OptionalChanges */
