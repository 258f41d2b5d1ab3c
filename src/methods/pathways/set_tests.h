/* Whether a set of genes moves, from all genes and no cut list. It must pass two tests: against the
 * samples' noise, which allows for its genes' varying together, and against the other genes. */
#pragma once

#include "src/methods/gene_sets/overlap.h"
#include "src/methods/pathways/subject_noise.h"
#include "src/methods/pathways/universe.h"

typedef struct {
    GeneEvidence genes;
    ContrastMatrix contrasts; /* that the genes' t are of, each against 0 */
    const SetMatch *match;
    const size_t *sets; /* those of the match to test */
    size_t set_count;
    Background background; /* the universe: the genes of those sets, or all */
} SetRequest;

/* Each array is by tested set and then change, and NaN where the values do not tell. */
typedef struct {
    size_t set_count, change_count;
    size_t universe;         /* the genes that a set is compared with, its own among them */
    const bool *in_universe; /* an entry a unit */
    /* The linear model of the scores, each set's as one gene's. A sample's score is the mean of the
     * set's standardised values less that of the rest of the universe. */
    ModeratedFit scores;
    double *shift;         /* the change in the score, so in the genes' standard deviations */
    double *errors, *df;   /* of that: standard errors, and their degrees of freedom */
    double *t, *p_samples; /* against the samples' noise */
    double *z, *p_genes;   /* against the other genes: Wilcoxon's rank sum of their t */
    double *p_values;      /* the larger of those two, or 1 if their signs differ */
    double *q_values;      /* over all sets and changes */
} SetChanges;

MUST_CHECK bool test_set_changes(const SetRequest *request, SetChanges *tests, Context *context);
