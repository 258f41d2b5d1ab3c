/* The ranking at several values of nu or lambda_w: Tai and Speed's Table 1 for the user's data.
 * Each row is the ranking that `rank` gives at that value. */
#pragma once

#include "src/stages/comparison/agreement.h"
#include "src/stages/data/genes.h"

enum { MOST_SWEEP_VALUES = 30 };

typedef struct {
    double value;
    double moderation;   /* per cent; NaN for lambda_w */
    Agreement agreement; /* with the ranking in use */
    const double *ranks; /* one a gene */
} SweepRow;

typedef struct {
    const Ranking *ranking; /* in use */
    ParameterId parameter;
    SweepRow rows[MOST_SWEEP_VALUES + 1]; /* ascending */
    size_t row_count, row_in_use;
    GeneList top;               /* the top N in use */
    const double *best, *worst; /* one a gene, for those; the worst is NaN if some row has none */
    size_t holding;             /* how many of them are in every row's top N */
} Sweep;

extern const Stage sweep_stage;

static inline bool sweep_holds(const Sweep *sweep, size_t gene) {
    return sweep->worst[gene] <= (double)sweep->top.count;
}

/* As analysis_require, with a notice if --against is set in vain. Where auto has chosen a
 * statistic with nothing to sweep, it sets the analysis to the published MB, as release 0.1.0 did.
 */
MUST_CHECK const Sweep *require_sweep(Analysis *analysis, Context *context);
