/* What a ranking tests, in the words of its question. */
#pragma once

#include "src/cache/analysis.h"
#include "src/dataset/dataset.h"

/* The conditions that are tested: a shared baseline is none. */
typedef struct {
    const Dataset *data;
    const size_t *conditions;
    size_t count;
} Tested;

/* Adds what a called gene does, as in "change over time in wt". The analysis holds a ranking.
 * Returns the conditions that are compared one with another: none under weights. */
Tested add_claim(Text *text, const Analysis *analysis, bool is_one);
