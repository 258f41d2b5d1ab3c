/* A rhythm's period, against the time that the samples cover. */
#pragma once

#include "src/methods/linear/model/observations.h"

/* The period where none is given. Refused unless the times have a known unit, and cover a day. */
MUST_CHECK bool take_a_day(const Observations *observations, double *period, Context *context);

void warn_of_long_period(const Observations *observations, double period, Context *context);
