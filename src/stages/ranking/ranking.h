/* The stages that every statistic shares: order, scores, significance and movement. */
#pragma once

#include "src/dataset/dataset.h"
#include "src/numerics/multiple_testing.h"
#include "src/stages/ranking/statistics.h"
#include "src/stages/statistics/explanation.h"

typedef struct {
    const Dataset *data;
    Measure key;
    size_t ranked; /* genes with a score; the others come last */
    size_t *order; /* all genes, best first */
    double *ranks; /* one a gene, from 1; NaN where it has no score */
} Ranking;

typedef struct {
    const double *p, *q; /* one a gene; both NULL where there is no test */
} Significance;

enum { MOVEMENT_TOP = 100 };

/* Against the ranking with the statistic's tuning at its defaults or, where it has them and was
 * chosen by name, against its twin's. */
typedef struct {
    const char *against; /* "auto", or the twin's name */
    const double *gains; /* places risen, one a gene; NULL where there is neither */
    size_t top, kept;    /* of that ranking's top genes, how many are still in the top */
    double spearman;
} Movement;

/* The statistic of PARAMETER_BESIDE. */
typedef struct {
    Measure score;
    const double *ranks; /* NULL where none is asked for */
} Beside;

extern const Stage ranking_stage, scores_stage, significance_stage, movement_stage, beside_stage;

/* Whether the ranking in use is the published T² of data without replicates. */
bool ranks_without_replicates(const Analysis *analysis);

/* Ranks by a measure, largest first and ties in the table's order. */
MUST_CHECK bool ranking_build(const Dataset *data, Measure key, Ranking *ranking, Context *context);

/* explain.c */

/* The whole page. It computes whatever the analysis lacks, so it may take long. */
MUST_CHECK bool explain_rank(Explanation *explanation);

/* How many of the best MOVEMENT_TOP are as high by the other ranks too. */
size_t top_genes_kept(const Ranking *ranking, const double *other_ranks);
