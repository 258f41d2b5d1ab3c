/* Numbers in sample names that are neither times nor replicates: 10uM, R848, 3D, 37C. */
#pragma once

#include "src/names/name_set.h"

#define AMOUNT_WORDS "dose conc moi temp ph"

/* Sets their tokens' `is_amount`. */
void mark_amounts(NameSet *set);
