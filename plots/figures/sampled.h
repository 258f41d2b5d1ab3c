/* The columns of a profile that are worth drawing. Where conditions stand side by side, each has a
 * column for every time of any of them, and may have been sampled at only a few. */
#pragma once

#include "src/methods/patterns/profiles.h"

typedef struct {
    const size_t *at; /* in the profile, ascending */
    size_t count;     /* 0 if memory ran out */
} SampledColumns;

SampledColumns sampled_columns(const Profiler *profiler, Context *context);

/* Where a condition's columns start among those; for the count of conditions, where all end. */
size_t sampled_start(SampledColumns columns, const Profiler *profiler, size_t condition);
