#pragma once

#include "src/stages/statistics/explanation.h"

MUST_CHECK bool explain_scaled(const Explanation *explanation);
