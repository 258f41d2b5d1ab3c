/* How alike the samples of one visit are. They may be two biopsies, or one extract measured twice,
 * and counting the latter as two would call far too many genes. */
#pragma once

#include "src/methods/linear/model/observations.h"

/* 1 − the variance of the difference between a visit's samples, over that between successive
 * visits, in the median gene. From 0 to 0.99, and 0 where there are no repeats. */
MUST_CHECK bool measure_repeat_closeness(const Observations *observations, double *closeness,
                                         Context *context);
