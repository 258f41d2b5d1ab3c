/* The ranking in use beside the one that --against describes. */
#pragma once

#include "src/stages/comparison/agreement.h"
#include "src/stages/data/genes.h"

typedef struct {
    const char *label; /* the statistic, and the settings that differ: "mb, nu=100" */
    Measure score;
    const double *ranks; /* one a gene of the first ranking's data set */
} Side;

typedef struct {
    const Ranking *ranking; /* the first */
    Side first, second;
    Agreement agreement;
    /* The genes of either top N, by the ratio of their two ranks, largest first. Those that only
     * one side ranks come before all. */
    GeneList disputed;
} Comparison;

extern const Stage comparison_stage;

/* The genes in both top Ns, at Ns of 1, 2, 5, 10, ... and at the comparison's own. */
typedef struct {
    size_t count;
    double top[64], shared[64];
} Overlaps;

Overlaps comparison_overlaps(const Comparison *comparison);

/* As analysis_require, with a notice if --values is set in vain. */
MUST_CHECK const Comparison *require_comparison(Analysis *analysis, Context *context);
