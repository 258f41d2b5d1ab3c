/* What follows from the linear model beside its test. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/changes.h"

extern const Stage time_changes_stage; /* TimeChanges */

/* The data set's time that --baseline names, or NO_INDEX. */
MUST_CHECK bool read_baseline(StageRun *run, const Dataset *data, size_t *baseline,
                              Context *context);

/* From --max-q, or else 0.05, and --min-change. */
ChangeLimits change_limits(const Settings *settings);
