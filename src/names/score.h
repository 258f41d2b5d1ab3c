/* Scores a reading of the sample names, by reasons that can be stated. */
#pragma once

#include "src/names/oddities.h"
#include "src/text/evidence.h"

typedef struct {
    Evidence evidence;
    const char *oddity; /* NULL if there is none */
    bool is_design;     /* it has times or conditions, and most conditions have several samples */
} NameScore;

/* `set` holds the names as infer_from_names parsed them. */
NameScore score_reading(const NameGroups *groups, const NameSet *set, Arena *memory);

/* Adds a reason that shows its points: "the times have a unit (+4)". */
void add_points(Evidence *evidence, int points, const char *reason, Arena *memory);
