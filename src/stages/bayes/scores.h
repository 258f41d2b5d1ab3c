/* The scores and p-values of MB, its variants and Hotelling's statistic. */
#pragma once

#include "src/cache/stage.h"

extern const Stage bayes_sort_key_stage; /* Measure */
extern const Stage bayes_scores_stage;   /* Scores */
extern const Stage bayes_p_values_stage; /* Measure */
