/* A panel's x axis, for times that may be far from evenly spaced. */
#pragma once

#include "plots/description/figure.h"
#include "src/dataset/dataset.h"
#include "src/methods/time_axis.h"

/* For a panel whose layers are all there, with times for x. `times` are those sampled, ascending.
 * They become the ticks, unless they are many on a plain axis. On a log axis x then runs from 0 at
 * the first to 1 at the last. */
void space_times(Panel *panel, const Dataset *data, const double *times, size_t count,
                 TimeAxis axis, Context *context);
