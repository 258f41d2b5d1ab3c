/* The two Wald scores. They share their stages, which ask which one is in use. */
#include "src/stages/wald/stages.h"

#define SHARED                                                                                     \
    .sort_key = &wald_score_stage, .scores = &wald_measures_stage,                                 \
    .p_values = &wald_p_values_stage, .tuning = {PARAMETER_LAMBDA, PARAMETER_LAMBDA_RULE},         \
    .subset = &wald_subset_stage, .explain = explain_wald, .source = &guo_2003,                    \
    .p_values_method = "P-values came from sign flips or permutations, pooled over the genes"

const Statistic wald_statistic = {SHARED};
const Statistic wald_independent_statistic = {SHARED};
