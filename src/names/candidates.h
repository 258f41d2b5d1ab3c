/* The plausible readings of names that are all of one shape: each gives every field a role. */
#pragma once

#include "src/names/score.h"

typedef struct {
    const char *pattern, *reasons;
    const char *oddity; /* may be NULL */
    int points;
    size_t condition_count, time_count; /* by which to tell that the pattern is read as meant */
} Candidate;

enum { MOST_CANDIDATES = 8 };

/* The highest-scoring readings, best first. Returns how many. */
size_t candidates_for(const NameSet *set, Candidate best[MOST_CANDIDATES], Arena *memory);
