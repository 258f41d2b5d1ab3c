/* What a profile's numbers are, in the few words of a label. Every figure, pane and table takes its
 * words from the Profiler that made its numbers, so that the two cannot part. */
#pragma once

#include "src/methods/patterns/profiles.h"

typedef struct {
    bool scaled;     /* to a mean square of 1 */
    bool of_samples; /* and not of their means */
    bool brief;      /* names no condition, and no adjustment */
    bool from_start; /* each course is taken less its first value */
} Wording;

/* "sx − asx", of the first two conditions. */
const char *first_less_second(const Subset *subset, Arena *memory);

/* "sx − asx (log2)", "z-score". */
const char *profile_meaning(const Profiler *profiler, Wording wording, Arena *memory);

/* Of each course less its value at one of the subset's times: "Change from 0 h (log2)". */
const char *baseline_meaning(const Profiler *profiler, size_t time, Arena *memory);
