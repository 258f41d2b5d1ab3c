/* The sets of --sets, matched to the analysed genes. It does not depend on the ranking. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/gene_sets/overlap.h"
#include "src/stages/data/genes.h"

typedef struct {
    const Dataset *data;
    const SetFile *file; /* the chosen collections; a set is an index into file->sets */
    SetMatch match;
    size_t tested;            /* sets of a size that is tested; at least 1 */
    const double *factorials; /* for test_sets */
} MatchedSets;

/* Fails without sets, or where none can be tested. */
extern const Stage matched_sets_stage;

static inline bool analysis_has_sets(const Analysis *analysis) {
    return analysis->experiment && analysis->experiment->sets.count > 0;
}

static inline const NamedSet *matched_set(const MatchedSets *sets, size_t set) {
    return &sets->file->sets[set];
}

/* How many of the analysed genes it has. */
static inline size_t matched_set_size(const MatchedSets *sets, size_t set) {
    return members_of(&sets->match.of_sets, set).count;
}

/* All that hold the gene, tested or not, in the file's order. */
static inline Members sets_of_gene(const MatchedSets *sets, size_t gene) {
    return members_of(&sets->match.of_units, sets->match.unit_of[gene]);
}

bool set_holds_gene(const MatchedSets *sets, size_t set, size_t gene);

/* The genes of every set of the file, out of those `among`, in their order. */
MUST_CHECK bool genes_by_set(const MatchedSets *sets, GeneList among, Membership *genes,
                             Context *context);

/* A const MatchedSets *, for a screen that can do without. Where the sets cannot be used it is
 * NULL, and a warning says why. */
extern const Stage optional_sets_stage;
