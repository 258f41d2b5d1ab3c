#pragma once

#include "src/stages/statistics/explanation.h"

MUST_CHECK bool explain_bayes(const Explanation *explanation);
