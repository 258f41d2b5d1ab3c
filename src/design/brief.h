/* A design in a line of words. */
#pragma once

#include "src/design/design.h"

/* "2 conditions (wt, ko), 3 times (0, 2, 4 h), 2 replicates (r1, r2)", of the included samples. */
const char *design_in_brief(const Design *design, Arena *memory);
