/* The ordinary and the moderated F, as cases of the linear model. */
#include "src/stages/data/question.h"
#include "src/stages/data/subjects.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/linear/stages.h"

typedef struct {
    PosedQuestion posed;
    LinearFit fit;
    Effects effects;
} Anova;

static bool compute_anova(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &arranged_subset_stage);
    const Question *question = subset ? run_require(run, &question_stage) : NULL;
    Anova *anova = result;
    Adjustment adjustment;
    if (!question || !statistic_adjustment(run, subset->data, &adjustment, context) ||
        !pose_anova(subset, question, adjustment, &anova->posed, context))
        return false;
    const LinearModel *model = &anova->posed.model;
    if (model->observations.linked && model->subjects == SUBJECTS_NONE)
        add_warning(context,
                    "this F test treats one replicate's samples as independent, so its "
                    "p-values are too small if replicates differ in level; the p-values of "
                    "--statistic linear allow for that");
    report_covariates(model, context);
    return linear_fit(model, dataset_matrix(subset->data), &anova->fit, context) &&
           measure_effects(&anova->fit, &anova->posed.hypothesis, &anova->effects, context);
}

static const Stage anova_stage = {"analysis of variance", sizeof(Anova), compute_anova};

static bool compute_f_test(StageRun *run, void *result, Context *context) {
    const Anova *anova = run_require(run, &anova_stage);
    FTest *test = result;
    bool ordinary = run_statistic_is(run, STATISTIC_F);
    ModeratedFit moderated;
    if (!anova ||
        !moderate(&anova->fit, ordinary ? MODERATION_NONE : MODERATION_BY_ALL, &moderated,
                  context) ||
        !f_test(&anova->effects, moderated, test, context))
        return false;
    if (test->mixed_df)
        add_notice(context,
                   "missing values give the genes different degrees of freedom, so F and p "
                   "order them differently; --sort p-value lists by p");
    return true;
}

const Stage anova_test_stage = {"F", sizeof(FTest), compute_f_test};

static bool compute_changes(StageRun *run, void *result, Context *context) {
    const FTest *test = run_require(run, &anova_test_stage);
    return test && estimate_sums(&test->moderated, test->effects.hypothesis, result, context);
}

const Stage anova_changes_stage = {NULL, sizeof(AskedChanges), compute_changes};
