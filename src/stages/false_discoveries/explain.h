#pragma once

#include "src/stages/statistics/explanation.h"

/* The whole page. It computes whatever the analysis lacks, so it may take long. */
MUST_CHECK bool explain_tail(Explanation *explanation);
