/* Samples that are far from their replicates, or that fit another group far better. */
#pragma once

#include "src/methods/quality/sketch.h"

/* Adds them to `suspects`, and uses up the sketch's values. The cost is linear in the number of
 * samples. */
MUST_CHECK bool find_suspects(const Sketch *sketch, Suspects *suspects, Context *context);
