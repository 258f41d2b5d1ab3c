/* What is odd about the design that a reading of the names gives. */
#pragma once

#include "src/base/name_index.h"
#include "src/names/infer.h"

/* The names by condition and time. */
typedef struct {
    const Inference *reading;
    size_t count;
    NameIndex conditions, times, replicates, cells; /* a cell is a condition at a time */
    size_t *condition_of, *time_of, *cell_of;       /* of each name */
    size_t *cell_sizes;                             /* in libraries */
    size_t *times_of_condition;
    bool has_lanes;
} NameGroups;

/* False if memory ran out. */
MUST_CHECK bool name_groups(const Inference *reading, const NameSet *set, NameGroups *groups,
                            Arena *memory);

/* The condition that alone has the first time, and has no other: an untreated time 0. NO_INDEX if
 * there is none. */
size_t baseline_condition(const NameGroups *groups);

/* Each gives the oddity in words, or NULL. */

/* Two names differ, but are read as the same condition, time and replicate. */
const char *names_pooled(const NameGroups *groups, const NameSet *set, Arena *memory);
const char *odd_design(const NameGroups *groups, Arena *memory);
