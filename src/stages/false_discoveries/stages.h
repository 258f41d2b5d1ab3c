/* The stages of the false-discovery analysis. Neither δ nor c reaches the z values, the
 * correlations or π₀, and δ does not reach the bounds. */
#pragma once

#include "src/methods/false_discoveries/discoveries.h"
#include "src/stages/data/genes.h"
#include "src/stages/false_discoveries/two_groups.h"
#include "src/stages/statistics/explanation.h"

extern const Stage z_stage;                /* ZValues */
extern const Stage gene_correlation_stage; /* GeneCorrelation */
extern const Stage tail_ranking_stage;     /* TailRanking */
extern const Stage tail_genes_stage;       /* GeneList */
extern const Stage discoveries_stage;      /* Discoveries */
extern const Stage list_bounds_stage;      /* a ListBound for each Estimator */

/* explain.c */

/* The whole page. It computes whatever the analysis lacks, so it may take long. */
MUST_CHECK bool explain_tail(Explanation *explanation);
