/* Each gene's change at each time, by the linear model. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/changes.h"

extern const Stage time_changes_stage; /* TimeChanges */

/* The same as an aside to a ranking by any statistic, which they must neither stop nor clutter with
 * the notices of the linear model's test. */
typedef struct {
    const TimeChanges *changes; /* NULL where there are none */
    const char *obstacle;       /* and then why */
} OptionalChanges;

extern const Stage optional_changes_stage; /* OptionalChanges */

/* From --max-q, or else 0.05, and --min-change. */
ChangeLimits change_limits(const Settings *settings);
