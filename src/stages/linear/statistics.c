/* The statistics that need no series: the ordinary and the moderated F, and the plain variance. */
#include "src/methods/linear/overall_variance.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/linear/stages.h"
#include "src/stages/statistics/statistic.h"

static bool compute_f(StageRun *run, void *result, Context *context) {
    (void)context;
    const FTest *test = run_require(run, &anova_test_stage);
    if (test)
        *(Measure *)result = test->moderated.prior.df == 0
                                 ? (Measure){"f", "F", .values = test->f}
                                 : (Measure){"moderated_f", "mod. F", .values = test->f};
    return test != NULL;
}

static const Stage f_stage = {NULL, sizeof(Measure), compute_f};

static bool compute_f_scores(StageRun *run, void *result, Context *context) {
    (void)context;
    const Measure *f = run_require(run, &f_stage);
    const FTest *test = f ? run_require(run, &anova_test_stage) : NULL;
    if (!test)
        return false;
    *(Scores *)result = (Scores){*f, {*f}, .measure_count = 1};
    return add_slope(run, tested_question(test), &anova_changes_stage, result);
}

static const Stage f_scores_stage = {NULL, sizeof(Scores), compute_f_scores};

static bool compute_p_values(StageRun *run, void *result, Context *context) {
    (void)context;
    const FTest *test = run_require(run, &anova_test_stage);
    if (test)
        *(Measure *)result = (Measure){"p_value", "p", .values = test->p_values};
    return test != NULL;
}

static const Stage p_values_stage = {NULL, sizeof(Measure), compute_p_values};

static bool compute_variance(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &ranked_subset_stage);
    double *variances;
    if (!subset || !overall_variances(subset, &variances, context))
        return false;
    *(Measure *)result = (Measure){"variance", "Variance", .values = variances};
    return true;
}

static const Stage overall_variance_stage = {"variances", sizeof(Measure), compute_variance};

const Statistic f_statistic = {.sort_key = &f_stage,
                               .scores = &f_scores_stage,
                               .p_values = &p_values_stage,
                               .f_test = &anova_test_stage,
                               .summed_changes = &anova_changes_stage,
                               .explain = explain_f,
                               .source = &tai_2006};
const Statistic moderated_f_statistic = {.sort_key = &f_stage,
                                         .scores = &f_scores_stage,
                                         .p_values = &p_values_stage,
                                         .f_test = &anova_test_stage,
                                         .summed_changes = &anova_changes_stage,
                                         .explain = explain_f,
                                         .source = &smyth_2004};
const Statistic variance_statistic = {
    .sort_key = &overall_variance_stage, .explain = explain_variance, .source = &tai_2006};
