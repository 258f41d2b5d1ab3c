/* The ordinary and the moderated F, as cases of the linear model. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/f_test.h"

extern const Stage f_test_stage; /* FTest: moderated unless the statistic is `f` */
