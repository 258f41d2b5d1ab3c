/* The gene sets that are enriched in the genes of the Patterns view, and in parts of them. */
#pragma once

#include "src/stages/gene_sets/matched.h"
#include "src/stages/ranking/patterns.h"

/* A set is called enriched at this q or less. */
#define ENRICHED_Q 0.05

/* Rising and falling go by the sign of a gene's largest change. Group g is LIST_FIRST_GROUP + g. */
enum { LIST_ALL, LIST_RISING, LIST_FALLING, LIST_FIRST_GROUP };

typedef struct {
    const char *name;  /* "all", "rising", "falling", "group 1": public names */
    const char *title; /* for a person: "rising genes", or between conditions "genes up in wt" */
    GeneList genes;    /* best first; may be none */
    SetTests sets;     /* best first; none for an empty list */
    size_t enriched;   /* so many of the first have q ≤ ENRICHED_Q */
} EnrichedList;

typedef struct {
    const MatchedSets *sets;
    const Grouping *grouping;
    EnrichedList *lists;
    size_t count;
} Enrichment;

/* Fails as matched_sets_stage does: ask analysis_has_sets before wanting it. */
extern const Stage enrichment_stage;

static inline const EnrichedList *enrichment_of_group(const Enrichment *enrichment, size_t group) {
    return &enrichment->lists[LIST_FIRST_GROUP + group];
}

/* To be shown wherever the p-values are. */
#define ENRICHMENT_CAVEAT                                                                          \
    "The test takes genes as independent, so q is too small where a set's genes vary together."

/* The result in a sentence, which names the best set of the rising and of the falling genes, or
 * where they have none, of any list. */
const char *enrichment_finding(const Enrichment *enrichment, Arena *memory);
