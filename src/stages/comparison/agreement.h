/* How far two rankings of the same genes agree. */
#pragma once

#include "src/stages/ranking/ranking.h"

/* The parameters that a comparison or a sweep can depend on. */
enum { GROUPS_COMPARING = GROUP_DATA | GROUP_RANK | GROUP_COMPARE };

typedef struct {
    size_t genes;  /* that both rank */
    size_t top;    /* the N of "top N" */
    size_t shared; /* genes in both top Ns */
    /* Of all genes, and of the first ranking's top N. NaN where one side does not vary. */
    double spearman, spearman_top;
} Agreement;

/* The second ranking is given by its sort keys and its ranks, one a gene of the first. */
MUST_CHECK bool agreement_measure(const Ranking *first, const double *keys, const double *ranks,
                                  size_t top, Agreement *agreement, Context *context);

/* PARAMETER_TOP_N, or fewer where fewer genes are ranked. */
size_t run_top_n(StageRun *run, const Ranking *ranking);
