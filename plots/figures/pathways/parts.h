/* What the files of this folder share. */
#pragma once

#include "plots/figures/parts/kind.h"
#include "src/stages/pathways/pathways.h"

enum { GROUPS_OF_PATHWAYS = GROUPS_RANKING | GROUP_SETS | GROUP_PATHWAYS };

/* How many of `count` rows or panels to draw: those of --top, or else `usual`. */
static inline size_t count_to_draw(const Analysis *analysis, size_t count, size_t usual) {
    double top = analysis->settings.values[PARAMETER_TOP].number;
    return min_size(count, isnan(top) ? usual : (size_t)top);
}

/* Names the columns of a map that has one for each change. Returns the label of its x axis. */
const char *name_changes(HeatMap *map, const PathwayTests *tested, Context *context);

/* The best `count` findings, or with `unfolds` the best sets that move, or where none does the best
 * of all. They stay in the --order, and `count` falls to as many as there are. */
const Pathway **best_pathways(const Pathways *pathways, size_t *count, bool unfolds,
                              Context *context);
/* Of a figure that shows so many of those. It says what is left out. */
const char *best_title(const Pathways *pathways, size_t count, bool unfolds, Arena *memory);
