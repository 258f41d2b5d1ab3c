/* The statistic `adaptive`. */
#pragma once

#include "src/methods/adaptive/adaptive_test.h"
#include "src/stages/statistics/statistic.h"

extern const Stage adaptive_test_stage; /* AdaptiveTest */

/* Why no shared noise was learned, as a clause; NULL where it was. */
const char *why_not_cleaned(const CleanedTest *test, Arena *memory);

/* NULL unless the statistic took out the shared noise, and the analysis holds that result. */
const AdaptiveTest *cleaning_by(StatisticId statistic, const Analysis *analysis);

/* explain.c */

MUST_CHECK bool explain_adaptive(const Explanation *explanation);
