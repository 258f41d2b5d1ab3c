/* The heat map of the top genes, and a panel for each group of like shapes. */
#pragma once

#include "plots/description/figure.h"
#include "src/methods/patterns/profiles.h"
#include "src/stages/ranking/patterns.h"

/* Some rows of the heat map, with its colour scale and no names. */
HeatMap patterns_heat_map(const Patterns *patterns, size_t first, size_t count);
/* Adds a bar for each of these that differs between columns: condition, time, batches, subject. */
void annotate_columns(HeatMap *map, const Patterns *patterns, Context *context);

typedef struct {
    size_t most_members; /* drawn behind the group's centre, evenly spread over its ranks */
    size_t highlighted;  /* a gene to draw on top if it is a member, or NO_INDEX */
    bool brief;          /* for a small panel: no labels, and no title for a group */
} GroupLook;

Panel *figure_add_group(Figure *figure, const Patterns *patterns, size_t group, GroupLook look,
                        Context *context);

/* What such a panel draws: "sx − asx, less its mean, scaled". */
const char *shapes_label(const Profiler *profiler, Context *context);

/* The listed genes' profiles, at their own size, behind their mean. There is at least one. */
Panel *figure_add_mean_profile(Figure *figure, const Patterns *patterns, const char *name,
                               GroupLook look, Context *context);

typedef enum { SCORE_SILHOUETTE, SCORE_VARIANCE_RATIO, SCORE_FIT, SCORE_KIND_COUNT } ScoreKind;

/* One score against the number of groups, with rules at auto's number and at that in use. */
Panel *figure_add_scores(Figure *figure, const GroupCount *count, ScoreKind kind, size_t in_use);

/* "Group 3: 736 genes, dip at 30". */
const char *group_title(const Patterns *patterns, size_t group, Arena *memory);
