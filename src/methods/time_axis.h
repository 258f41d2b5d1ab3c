/* Times as they are, or on a log scale that has room for time 0. */
#pragma once

#include "src/base/attributes.h"

/* {0} leaves the times as they are. */
typedef struct {
    bool is_log;
    /* Where some time is 0 or less: the scale is ±ln(1 + |t|/unit), with the time nearest to 0 as
     * its unit. Else this is 0, and the scale is ln t. */
    double unit;
} TimeAxis;

/* For these two the times ascend. */
TimeAxis log_time_axis(const double *times, size_t count);
/* Whether they are clearly more evenly spaced on that scale. */
bool times_suit_log_axis(const double *times, size_t count);

double time_on_axis(TimeAxis axis, double time);

/* How far a time lies from `first` to `last` on the scale, from 0 to 1, and its inverse. */
double time_share(TimeAxis axis, double first, double last, double time);
double time_at_share(TimeAxis axis, double first, double last, double share);
