/* The knobs of the statistics that fit the linear model. */
#pragma once

#include "src/stages/statistics/statistic.h"

StatisticKnobs linear_knobs(const Analysis *analysis, StatisticKnobs tuning);
void note_linear_knob(const Analysis *analysis, ParameterId id, double value, Text *text);
