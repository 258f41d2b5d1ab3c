/* The two groups of samples that --first and --second, or else --conditions and --times, choose. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/false_discoveries/groups.h"

extern const Stage two_groups_stage; /* TwoGroups */

/* The text that names the samples of one condition and time as a group. */
const char *group_text(const Dataset *data, size_t condition, size_t time, Arena *memory);
