#include "src/stages/linear/anova.h"

#include "src/methods/linear/model/question.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/stages.h"

typedef struct {
    LinearModel model;
    LinearFit fit;
} Anova;

static bool compute_anova(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    const TestKind *test = subset ? run_require(run, &test_stage) : NULL;
    if (!test)
        return false;
    Anova *anova = result;
    LinearQuestion question = anova_question(subset, *test);
    if (!statistic_adjustment(run, subset->data, &question.adjustment, context) ||
        !linear_model_build(subset, question, &anova->model, context))
        return false;
    if (anova->model.observations.linked && anova->model.question.subjects == SUBJECTS_NONE)
        add_warning(context,
                    "this F test treats one replicate's samples as independent, so its "
                    "p-values are too small if replicates differ in level; the p-values of "
                    "--statistic linear allow for that");
    report_covariates(&anova->model, context);
    return linear_fit(&anova->model, &anova->fit, context);
}

static const Stage anova_stage = {"analysis of variance", sizeof(Anova), compute_anova};

static bool compute_f_test(StageRun *run, void *result, Context *context) {
    const Anova *anova = run_require(run, &anova_stage);
    FTest *test = result;
    bool ordinary = run_statistic_is(run, STATISTIC_F);
    if (!anova ||
        !f_test(&anova->fit, ordinary ? MODERATION_NONE : MODERATION_BY_ALL, test, context))
        return false;
    if (test->mixed_df)
        add_notice(context,
                   "missing values give the genes different degrees of freedom, so F and p "
                   "order them differently; --sort p-value lists by p");
    return true;
}

const Stage f_test_stage = {"F", sizeof(FTest), compute_f_test};
