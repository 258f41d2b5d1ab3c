/* Parsed names cut into fields, such as wt, 30min and r2, and patterns spelled from them. */
#pragma once

#include "src/names/name_set.h"

/* One place in all the names. */
typedef struct {
    const char *gap;    /* what stands before it */
    const char **texts; /* one a name */
    size_t distinct;
    bool has_amount; /* so it holds no time */
} Field;

typedef struct {
    Field fields[MOST_TOKENS];
    size_t count;
    const char *end; /* what follows the last */
} NameFields;

/* False where the names are not all of one shape, or memory ran out. */
bool fields_of_names(const NameSet *set, NameFields *fields, Arena *memory);

/* The pattern that gives each field its role. */
const char *fields_pattern(const NameFields *fields, const PartRole *roles, Arena *memory);

/* The pattern that gives each token the role that it has, with an alternative for each shape of
 * name; NULL where there are too many. A name without a time gets `time_if_none`, or none if that
 * is NULL. */
const char *roles_pattern(const NameSet *set, bool has_conditions, const char *time_if_none,
                          Arena *memory);
