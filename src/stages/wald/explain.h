#pragma once

#include "src/stages/statistics/explanation.h"

MUST_CHECK bool explain_wald(const Explanation *explanation);
