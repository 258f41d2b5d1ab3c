/* The stages of the robust Wald score. They work whatever the statistic is, and ignore the
 * correlation within subjects only where it is wald-independent. */
#pragma once

#include "src/methods/wald/calls.h"
#include "src/methods/wald/lambda.h"
#include "src/stages/statistics/explanation.h"
#include "src/stages/statistics/statistic.h"

extern const Stage wald_setup_stage;    /* WaldSetup */
extern const Stage wald_subset_stage;   /* Subset: the chosen one, and the baseline */
extern const Stage wald_choice_stage;   /* LambdaChoice, even where λ_w is set */
extern const Stage wald_lambda_stage;   /* double: the λ_w in use */
extern const Stage wald_score_stage;    /* Measure */
extern const Stage wald_measures_stage; /* Scores */
extern const Stage wald_p_values_stage; /* Measure */
extern const Stage wald_null_stage;     /* WaldNull */
extern const Stage wald_mixture_stage;  /* Mixture */

/* What SAM or MMM makes of the scores. */
typedef struct {
    ThresholdTable table;
    Calls calls; /* the table's current row */
    const double *scores;
} Procedure;

extern const Stage sam_stage, mmm_stage; /* Procedure */

static inline bool procedure_calls(const Procedure *procedure, size_t gene) {
    return procedure->scores[gene] >= procedure->calls.cutoff;
}

/* explain.c */

MUST_CHECK bool explain_wald(const Explanation *explanation);
