/* Which of the ranked genes are listed: those that pass the sieve, and are in any --region. */
#pragma once

#include "src/stages/ranking/sieve.h"

extern const Stage filter_stage; /* Filter */

/* Sets every filter back, so that all genes pass. */
void filter_clear(Settings *settings);
