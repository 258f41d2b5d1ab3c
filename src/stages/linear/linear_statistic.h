/* The parts of the statistic `linear` that one which builds on it takes over. */
#pragma once

#include "src/stages/statistics/statistic.h"

extern const Stage linear_scores_stage; /* Scores: F, and then any rhythm's amplitude and phase */

StatisticKnobs linear_knobs(const Analysis *analysis, StatisticKnobs tuning);
void note_linear_knob(const Analysis *analysis, ParameterId id, double value, Text *text);
void describe_linear_model(const Analysis *analysis, MethodWords *method);
