/* The gene sets that are enriched in the genes of the Patterns view, and in parts of them. */
#pragma once

#include "src/stages/gene_sets/matched.h"
#include "src/stages/ranking/patterns.h"

/* Rising and falling go by the sign of a gene's largest change. Group g is LIST_FIRST_GROUP + g. */
enum { LIST_ALL, LIST_RISING, LIST_FALLING, LIST_FIRST_GROUP };

/* An enriched set's place in its finding. */
typedef struct {
    size_t under;  /* the position of the set that it folds under, or NO_INDEX */
    size_t folded; /* so many are under it */
} FoldedSet;

typedef struct {
    const char *name;   /* "all", "rising", "falling", "group 1": public names */
    const char *title;  /* for a person: "rising genes", or between conditions "genes up in wt" */
    GeneList genes;     /* best first; may be none */
    SetTests sets;      /* best first; none for a list with no gene of the background */
    size_t enriched;    /* so many of the first have q ≤ ENRICHED_Q */
    FoldedSet *folding; /* one for each of those */
    size_t findings;    /* those that are under no other */
    /* The positions of the findings, and with --unfold after each those of the sets under it. */
    size_t *shown, shown_count;
} EnrichedList;

typedef struct {
    const MatchedSets *sets;
    const Grouping *grouping;
    EnrichedList *lists;
    size_t count;
    Background background;
    bool is_unfolded;
} Enrichment;

/* Fails as matched_sets_stage does: ask analysis_has_sets before wanting it. */
extern const Stage enrichment_stage;

static inline const EnrichedList *enrichment_of_group(const Enrichment *enrichment, size_t group) {
    return &enrichment->lists[LIST_FIRST_GROUP + group];
}

/* The title of the set at that position, with "+3" where so many are folded away under it. To
 * keep that in sight, such a title is cut to `longest` characters. */
const char *enriched_title(const Enrichment *enrichment, const EnrichedList *list, size_t position,
                           size_t longest, Arena *memory);

/* To be shown wherever the p-values are. */
#define ENRICHMENT_CAVEAT                                                                          \
    "The test takes genes as independent, so q is too small where a set's genes vary together."

/* The result in a sentence, which names the best set of the rising and of the falling genes, or
 * where they have none, of any list. */
const char *enrichment_finding(const Enrichment *enrichment, Arena *memory);
