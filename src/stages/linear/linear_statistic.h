/* The parts of the statistic `linear` that one which builds on it takes over. */
#pragma once

#include "src/stages/linear/knobs.h"

extern const Stage linear_scores_stage; /* Scores: F, and then any rhythm's amplitude and phase */

void describe_linear_model(const Analysis *analysis, MethodWords *method);
