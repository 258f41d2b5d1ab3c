/* Each gene's mean level, its largest change and the time of that, under any statistic. Where the
 * question spans times, the change is that question's own, and has no time. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/summary.h"

extern const Stage summary_stage; /* GeneSummaries */
