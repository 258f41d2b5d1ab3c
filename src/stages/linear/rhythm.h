/* What a rhythm adds to the scores. */
#pragma once

#include "src/methods/linear/f_test.h"
#include "src/stages/statistics/statistic.h"

/* Of one condition, or of the one difference that is tested. */
MUST_CHECK bool add_rhythm(const FTest *test, Scores *scores, Context *context);
