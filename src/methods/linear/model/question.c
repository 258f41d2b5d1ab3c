#include "src/methods/linear/model/question.h"

#include "src/base/list.h"
#include "src/methods/linear/model/words.h"

static bool check_test(const Observations *observations, TestKind test, Context *context) {
    if ((test == TEST_CONSTANT || test == TEST_RESPONSE) && observations->time_count < 2)
        return fail(context, FAILURE_DATA,
                    "a change over time needs two or more times; choose more, or use --test %s",
                    test == TEST_CONSTANT ? "zero" : "auto");
    if (!test_fits_conditions(test, observations->condition_count, context))
        return false;
    return test != TEST_PAIRED || observations->has_pairs ||
           fail(context, FAILURE_DATA,
                "no replicate label occurs in both '%s' and '%s', so there are no pairs; label "
                "them in the sample sheet, or use --test two-sample",
                observed_condition(observations, 0), observed_condition(observations, 1));
}

static bool check_difference(const LinearModel *model, Context *context) {
    const LinearQuestion *question = &model->question;
    const Observations *observations = &model->observations;
    if (!question->difference)
        return true;
    if (observations->condition_count < 2)
        return fail(context, FAILURE_USAGE,
                    "--difference compares conditions, and there is only one; leave it out");
    List names = {0};
    for (size_t c = 0; c < observations->condition_count; c++)
        list_append_once(&names, observed_condition(observations, c), context);
    size_t weighted = 0;
    for (size_t c = 0; c < question->difference_count; c++)
        weighted += question->difference[c] != 0;
    if (question->difference_count != observations->condition_count || weighted == 0)
        return fail(context, FAILURE_USAGE,
                    "--difference needs %zu weights, not all 0: one for each of %s, in that order",
                    names.count, list_describe(names.items, names.count, context));
    if (question->test != TEST_RESPONSE && !difference_is_balanced(question))
        add_warning(context, "the weights of --difference do not add up to 0, so a gene's level "
                             "counts as a difference; use weights such as 1,-1 or 2,-1,-1");
    return true;
}

static bool choose_errors(LinearModel *model, Context *context) {
    const Observations *observations = &model->observations;
    LinearQuestion *question = &model->question;
    Transform transform = observations->data->transform;
    if (question->weights == WEIGHTS_AUTO)
        question->weights = transform == TRANSFORM_COUNTS || transform == TRANSFORM_LOG2_PLUS_1
                                ? WEIGHTS_TREND
                                : WEIGHTS_NONE;
    if (question->subjects == SUBJECTS_AUTO)
        question->subjects =
            observations->linked && observations->replicated ? SUBJECTS_RANDOM : SUBJECTS_NONE;
    return question->subjects == SUBJECTS_NONE || observations->linked ||
           fail(context, FAILURE_DATA,
                "--subjects: no replicate label links one sample to another; name each sample's "
                "subject in the sheet's replicate column, or use --subjects none");
}

static bool check_null_means(const LinearModel *model, Context *context) {
    const double *means = model->question.null_means;
    for (size_t t = 1; means && t < model->observations.time_count; t++)
        if (means[t] != means[0] && model->curve.choice.kind != CURVE_MEANS)
            return fail(context, FAILURE_USAGE,
                        "--null-mean: a curve is tested against one number; give one, or use "
                        "--curve means");
    return true;
}

/* Subjects that each lie within one condition hold the conditions' levels. */
static bool check_fixed_subjects(const LinearModel *model, Ranks with, Context *context) {
    TestKind test = model->question.test;
    bool tests_levels = test != TEST_CONSTANT && test != TEST_PAIRED && test != TEST_RESPONSE;
    if (model->question.subjects != SUBJECTS_FIXED ||
        !(tests_levels || model->observations.shared_baseline))
        return true;
    Ranks without;
    return model_ranks(model, SUBJECTS_NONE, &without, context) &&
           (with.tested == without.tested ||
            fail(context, FAILURE_DATA,
                 "--subjects fixed: a term for each subject cannot be told from %s, which is "
                 "tested; use --subjects random",
                 test == TEST_ZERO ? "the overall level" : "the level of its condition"));
}

/* Refuses a column that was asked for, and otherwise goes on without it. */
static bool leave_out(const LinearModel *model, const char *cause, const char *remedy,
                      Context *context) {
    if (model->question.adjustment.was_asked_for)
        return fail(context, FAILURE_DATA, "--adjust: %s; %s, or use --adjust none", cause, remedy);
    add_warning(context,
                "%s, so the values are not adjusted for it, and its effects may pass for real "
                "ones; %s",
                cause, remedy);
    return true;
}

/* `ranks` are the model's so far, and then with the column if it is taken. */
static bool try_column(LinearModel *model, SheetColumn column, Ranks *ranks, Context *context) {
    Arena *memory = &context->memory;
    const Doubt *obstacle;
    if (!covariate_build(&model->observations, column, &model->covariates[model->covariate_count],
                         &obstacle, context))
        return false;
    if (obstacle)
        return leave_out(model, obstacle->cause, obstacle->remedy, context);
    LinearModel wider = *model;
    wider.covariate_count++;
    Ranks with;
    if (!model_build_terms(&wider, context) ||
        !model_ranks(&wider, model->question.subjects, &with, context))
        return false;
    if (with.tested < ranks->tested)
        return leave_out(
            model,
            arena_printf(memory, "'%s' cannot be told from %s", column.name, tested_factor(model)),
            "choose --times or --conditions within which it is mixed or the same", context);
    if (with.residual == 0 && ranks->residual > 0)
        return leave_out(
            model,
            arena_printf(memory, "'%s' would leave nothing to measure the noise", column.name),
            "give it fewer levels", context);
    if (with.full > ranks->full) {
        *model = wider;
        *ranks = with;
    } else {
        add_notice(context, "'%s' needs no term: %s", column.name,
                   wider.covariates[model->covariate_count].term_count == 0
                       ? "it is the same in all these samples"
                       : "the model's other terms already allow for it");
    }
    return true;
}

static bool add_covariates(LinearModel *model, Ranks ranks, Context *context) {
    Adjustment adjustment = model->question.adjustment;
    model->covariates = ALLOCATE(context, Covariate, adjustment.count);
    for (size_t i = 0; model->covariates && i < adjustment.count; i++)
        if (!try_column(model, adjustment.columns[i], &ranks, context))
            return false;
    return allocated(context, NULL);
}

bool linear_model_build(const Subset *subset, LinearQuestion question, LinearModel *model,
                        Context *context) {
    question.linking.pairs = question.test == TEST_PAIRED;
    question.linking.shuns_baseline |=
        question.test == TEST_ZERO || question.curve.kind == CURVE_RHYTHM;
    *model = (LinearModel){.question = question};
    Observations *observations = &model->observations;
    if (!observations_build(subset, question.linking, observations, context))
        return false;
    report_links(observations, context);
    if (question.test == TEST_AUTO)
        model->question.test = test_for_conditions(observations->condition_count);
    Ranks ranks;
    return check_test(observations, model->question.test, context) &&
           check_difference(model, context) && choose_errors(model, context) &&
           curve_build(observations, question.curve, &model->curve, context) &&
           check_null_means(model, context) && model_build_terms(model, context) &&
           model_ranks(model, model->question.subjects, &ranks, context) &&
           check_fixed_subjects(model, ranks, context) && add_covariates(model, ranks, context);
}

LinearQuestion anova_question(const Subset *subset, TestKind test) {
    size_t samples = 0;
    for (size_t s = 0; s < subset->series_count; s++)
        for (size_t t = 0; t < subset->time_count; t++)
            samples += subset->series[s].samples[t] != NO_INDEX;
    bool within_series = (test == TEST_CONSTANT || test == TEST_RESPONSE) && subset->linked &&
                         samples > subset->series_count;
    return (LinearQuestion){test, WEIGHTS_NONE,
                            within_series || test == TEST_PAIRED ? SUBJECTS_FIXED : SUBJECTS_NONE,
                            .curve.kind = CURVE_MEANS};
}
