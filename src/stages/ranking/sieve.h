/* The filters that look at one question alone: its q-values and changes, and the genes' names. */
#pragma once

#include "src/cache/run.h"

/* In the order of PARAMETER_MIN_CHANGE_OF's choices. */
enum { MIN_CHANGE_OF_CHANGE, MIN_CHANGE_OF_RANGE };

typedef struct {
    const bool *passes;  /* one a gene; NULL where all do */
    const char *summary; /* "q ≤ 0.05", for the screen; NULL where nothing is filtered */
} Filter;

extern const Stage sieve_stage; /* Filter */

/* Ends with PARAMETER_NONE. */
extern const ParameterId sieve_parameters[];
