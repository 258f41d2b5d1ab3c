/* What the files of this folder share. */
#pragma once

#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/labels.h"
#include "src/stages/pathways/pathways.h"

/* How many of `count` rows or panels to draw: those of --top, or else `usual`. */
static inline size_t count_to_draw(const Analysis *analysis, size_t count, size_t usual) {
    double top = analysis->settings.values[PARAMETER_TOP].number;
    return min_size(count, isnan(top) ? usual : (size_t)top);
}

/* Names the columns of a map that has one for each change. Returns the label of its x axis. */
const char *name_changes(HeatMap *map, const PathwayTests *tested, Context *context);
/* Their meaning, for a title. It names a condition that was chosen alone. */
const char *changes_in_words(const PathwayTests *tested, Arena *memory);

/* Its title, or under `--labels names` its name, which may be an accession. */
static inline const char *set_label(Labelling labelling, const Pathways *pathways,
                                    const Pathway *pathway) {
    const NamedSet *set = pathway_set(pathways, pathway);
    return labelling == LABELS_NAMES ? set->name : set->title;
}

typedef struct {
    const Pathways *pathways;
    const Pathway **all; /* in the --order; at least one */
    size_t count;
    bool unfolds;
    const char *title; /* for their figure; it says what is left out */
} BestSets;

/* The best findings, or with --unfold the best sets that move, or where none does the nearest. */
MUST_CHECK bool choose_best_sets(Analysis *analysis, size_t usual, size_t most, BestSets *best,
                                 Context *context);
