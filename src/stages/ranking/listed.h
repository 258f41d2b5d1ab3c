/* The ranked genes as the screen and every export list them: filtered, cut to --top and sorted. */
#pragma once

#include "src/cache/run.h"
#include "src/stages/data/genes.h"

/* In the order of PARAMETER_SORT's choices. */
typedef enum { SORT_RANK, SORT_NAME, SORT_INPUT, SORT_P_VALUE, SORT_MOVEMENT, SORT_BESIDE } Sort;

extern const Stage listed_stage; /* GeneList */

/* The genes of PARAMETER_GENE; or else those of --top, or the first listed gene. */
extern const Stage plotted_stage; /* GeneList */
