/* The sign flips or relabellings that make null data sets. All genes get the same ones. */
#pragma once

#include "src/methods/wald/setup.h"

typedef struct {
    size_t count;
    bool exhaustive; /* every distinct pattern once; else drawn at random */
    const WaldSetup *setup;
    uint64_t seed;
    uint64_t *first_groups; /* where exhaustive: a bit for each subject marked -1 */
} NullPatterns;

/* All the patterns if there are at most `draws`, else that many. */
MUST_CHECK bool null_patterns(const WaldSetup *setup, size_t draws, uint64_t seed,
                              NullPatterns *patterns, Context *context);

/* Marks for sandwich_estimate. Pattern 0 leaves the data as they are. */
void null_pattern_marks(const NullPatterns *patterns, size_t pattern, double *marks);
