/* How many groups some shapes fall into, if they fall into groups at all. */
#pragma once

#include "src/methods/patterns/groups.h"

enum { MOST_GROUPS_TRIED = 16, MOST_SHAPES_SCORED = 500 };

/* One group has only a fit; the others are then NaN. */
typedef struct {
    double fit;            /* the mean similarity of a shape to its group's centre */
    double silhouette;     /* Rousseeuw's mean width, with 1 − similarity as the distance */
    double variance_ratio; /* Caliński and Harabasz's; infinite where each group is one shape */
} GroupScore;

typedef enum {
    GROUPS_CLEAR,     /* they stand further apart than slices of a cloud would */
    GROUPS_ONE_SHAPE, /* no gaps, and one centre fits nearly as well as many */
    GROUPS_BLENDED,   /* no gaps, so the groups are slices */
    GROUPS_TOO_FEW,   /* shapes to tell */
} Clarity;

typedef struct {
    GroupScore scores[MOST_GROUPS_TRIED]; /* of 1 group, 2 groups, ... */
    size_t tried, scored;                 /* numbers of groups, and shapes */
    size_t chosen;                        /* at least 1 */
    Clarity clarity;
    Shapes centres; /* of clear groups, where no stray has pulled them; else none */
} GroupCount;

MUST_CHECK bool score_groups(Shapes shapes, const ShapeGroups *groups, GroupScore *score,
                             Context *context);

/* Of more than MOST_SHAPES_SCORED shapes, a seeded sample is scored. Strays are left out. */
MUST_CHECK bool count_groups(Shapes shapes, uint64_t seed, GroupCount *count, Context *context);

/* "clear", "one shape", "blended" or "too few": public names. */
const char *clarity_name(Clarity clarity);
