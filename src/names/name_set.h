/* The sample names while the inference gives their tokens a meaning. */
#pragma once

#include "src/names/times.h"

typedef enum { PART_CONDITION, PART_TIME, PART_REPLICATE, PART_LANE, PART_SKIPPED } PartRole;

typedef struct {
    const char *stem;
    Token *tokens;
    size_t count;
    unsigned char roles[MOST_TOKENS]; /* each token's PartRole */
    Moment moment;
    const char *replicate;
} Name;

typedef struct {
    Name *names;
    const char *const *files; /* of each name, where several files share names; else NULL */
    size_t count;
    Arena *memory;
} NameSet;

/* What is left of the name without its taken tokens and without token `skipped`. */
const char *name_remainder(const Name *name, size_t skipped, Arena *memory);

/* Gives the role to the tokens that were taken since the last call. */
void name_set_credit(NameSet *set, PartRole role);
/* From the first token with this role to the last; NULL if none has it. */
const char *name_part(const Name *name, PartRole role, Arena *memory);
