/* The matched sets, for a screen that can do without them. */
#pragma once

#include "src/stages/gene_sets/matched.h"

/* A const MatchedSets *. Where the sets cannot be used it is NULL, and a warning says why. */
extern const Stage optional_sets_stage;
