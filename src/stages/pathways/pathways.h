/* The tested sets as findings: which move, when, and which say the same as a better one. */
#pragma once

#include "src/stages/pathways/tests.h"

/* The choices of --order. */
typedef enum { ORDER_EVIDENCE, ORDER_TIME } PathwayOrder;

typedef struct Pathway {
    size_t set; /* among the matched sets; show its `title` */
    size_t size;
    const double *shift, *t, *q; /* one a column */
    size_t row;                  /* of the tests' arrays */
    size_t best;                 /* the column of its least p */
    size_t first; /* the earliest column with q ≤ USUAL_Q; NO_INDEX for a set that does not move */
    size_t rank;  /* by evidence, from 0 */
    const struct Pathway *under; /* the set that it folds under, or NULL */
    size_t folded;               /* so many are under it, and come right after it */
} Pathway;

typedef struct {
    const PathwayTests *tested;
    /* Every tested set. Those that move come first, in the --order, each unfolded one followed by
     * those under it. The rest follow by evidence, and none of them is folded. */
    Pathway *all;
    size_t count, moving;
    size_t findings; /* the moving sets that are under no other */
} Pathways;

extern const Stage pathways_stage;

static inline bool pathway_moves(const Pathway *pathway) {
    return pathway->first != NO_INDEX;
}

/* Its place in the tests' arrays, in that column. */
static inline size_t pathway_entry(const PathwayTests *tested, const Pathway *pathway,
                                   size_t column) {
    return pathway->row * tested->tests.change_count + column;
}

static inline const NamedSet *pathway_set(const Pathways *pathways, const Pathway *pathway) {
    return matched_set(pathways->tested->sets, pathway->set);
}

/* Fills `chosen` with the best `most` of those whose least q is at most `most_q`, in the order of
 * `all`, and returns how many that is. It has room for all, and folded ones count only if
 * `unfolds`. */
size_t pathways_best(const Pathways *pathways, double most_q, bool unfolds, size_t most,
                     const Pathway **chosen);

/* The one that --pathway names: by its name, its title, or a part of just one. `wanted` is NULL for
 * the best. */
const Pathway *pathway_named(const Pathways *pathways, const char *wanted, Context *context);

/* words.c */

/* The result in a sentence, without its full stop. */
const char *pathways_finding(const Pathways *pathways, Arena *memory);

/* Ends a phrase about one column: " at 45 h", " in contrast 2 (a − b)", or "" for the only one. */
const char *pathway_column_in_words(const PathwayTests *tested, size_t column, Arena *memory);

/* "up in sx from 45 h", or "up at 2 h, down from 6 h"; "" for a set that does not move. */
const char *pathway_movement(const Pathways *pathways, const Pathway *pathway, Arena *memory);
