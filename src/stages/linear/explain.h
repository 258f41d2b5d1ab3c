#pragma once

#include "src/stages/statistics/explanation.h"

MUST_CHECK bool explain_f(const Explanation *explanation);
MUST_CHECK bool explain_linear(const Explanation *explanation);
MUST_CHECK bool explain_variance(const Explanation *explanation);
