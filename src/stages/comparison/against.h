/* The text of --against: the settings in which the second ranking differs from the first. */
#pragma once

#include "src/cache/run.h"

typedef struct {
    Override items[PARAMETER_COUNT];
    size_t count;
} Changes;

/* Reads "nu=100,robust=on". A statistic's name may stand alone at the start, and a value may be a
 * list, as in "times=0,2,4". Texts are in the context's memory. */
MUST_CHECK bool against_parse(const char *text, Changes *changes, Context *context);
