/* "Why this set?": one set worked through the two tests, as a page. */
#pragma once

#include "src/stages/pathways/pathways.h"
#include "src/stages/statistics/explanation.h"

MUST_CHECK bool explain_pathway(Explanation *explanation);
