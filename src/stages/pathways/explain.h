/* "Why this set?": one set worked through the two tests, as a page. */
#pragma once

#include "src/stages/pathways/pathways.h"
#include "src/stages/statistics/explanation.h"

/* `explanation->gene` is here a Pathway's `set`. */
MUST_CHECK bool explain_pathway(Explanation *explanation);

/* Ends a phrase about one column: " at 45 h", " in contrast 2 (a − b)", or "" for the only one. */
const char *pathway_column_in_words(const PathwayTests *tested, size_t column, Arena *memory);
