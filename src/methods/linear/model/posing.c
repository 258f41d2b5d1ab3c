#include "src/methods/linear/model/posing.h"

Linking linking_for(TestId test, CurveKind curve, Linking linking) {
    linking.pairs |= question_kinds[test].pairs;
    linking.keeps_own_baselines |= question_kinds[test].has_null_mean || curve == CURVE_RHYTHM;
    return linking;
}

bool check_question(const Observations *observations, const Question *question, Context *context) {
    const QuestionKind *kind = question_kind(question);
    if (kind->fewest_times > 2 && observations->time_count < kind->fewest_times)
        return fail(context, FAILURE_DATA,
                    "--test %s needs %zu or more times; choose more, or another --test",
                    test_names[question->test], kind->fewest_times);
    if (observations->time_count < kind->fewest_times)
        return fail(context, FAILURE_DATA,
                    "a change over time needs two or more times; choose more, or use --test %s",
                    question->condition_count == 1 ? "zero" : "auto");
    if (!test_averages(question->test, question->condition_count) &&
        !check_condition_count(question->test, question->condition_count, context))
        return false;
    if (kind->uses_spacing && question->of_rhythm)
        return fail(context, FAILURE_USAGE,
                    "--test %s: a rhythm comes back to where it began; use --curve means, or "
                    "--test auto",
                    test_names[question->test]);
    if (kind->uses_spacing && observations->data->spacing_unknown)
        add_warning(context,
                    "the times are labels whose spacing is unknown, and --test %s treats them as "
                    "equally spaced; give them as numbers in a sample sheet if they are not",
                    test_names[question->test]);
    return !kind->pairs || observations->has_pairs ||
           fail(context, FAILURE_DATA,
                "no replicate label occurs in both '%s' and '%s', so there are no pairs; label "
                "them in the sample sheet, or use --test two-sample",
                question->conditions[0], question->conditions[1]);
}

static bool check_null_means(const LinearModel *model, const double *means, Context *context) {
    for (size_t t = 1; means && t < model->observations.time_count; t++)
        if (means[t] != means[0] && model->curve.choice.kind != CURVE_MEANS)
            return fail(context, FAILURE_USAGE,
                        "--null-mean: a curve is tested against one number; give one, or use "
                        "--curve means");
    return true;
}

/* For a gene with no value missing. */
typedef struct {
    size_t fitted, tested, residual;
} TestedDf;

static bool count_df(const PosedQuestion *posed, SubjectKind subjects, TestedDf *df,
                     Context *context) {
    DegreesOfFreedom full, null;
    if (!model_df(&posed->model, &posed->model.full, subjects, &full, context) ||
        !model_df(&posed->model, &posed->hypothesis.null, subjects, &null, context))
        return false;
    *df = (TestedDf){full.fitted, full.fitted - min_size(null.fitted, full.fitted), full.residual};
    return true;
}

/* Subjects that each lie within one condition hold the conditions' levels. */
static bool check_fixed_subjects(const PosedQuestion *posed, TestedDf with, Context *context) {
    const QuestionKind *kind = question_kind(&posed->hypothesis.question);
    bool tests_levels = !kind->from_baseline && !kind->pairs;
    if (posed->model.subjects != SUBJECTS_FIXED ||
        !(tests_levels || posed->model.observations.shared_baseline))
        return true;
    TestedDf without;
    return count_df(posed, SUBJECTS_NONE, &without, context) &&
           (with.tested == without.tested ||
            fail(context, FAILURE_DATA,
                 "--subjects fixed: a term for each subject cannot be told from %s, which is "
                 "tested; use --subjects random",
                 kind->has_null_mean ? "the overall level" : "the level of its condition"));
}

/* The other terms may leave a question nothing to test. */
static bool check_testable(const PosedQuestion *posed, TestedDf df, Context *context) {
    const Question *question = &posed->hypothesis.question;
    if (df.residual == 0 && question_kind(question)->uses_spacing &&
        posed->model.curve.choice.kind == CURVE_MEANS && posed->model.observations.time_count > 2)
        return fail(context, FAILURE_DATA,
                    "without replicates, only the scatter about a line can measure the noise; use "
                    "--statistic auto --curve spline --curve-knots none");
    if (df.tested > 0 || !question_spans_times(question))
        return true;
    TestedDf unlinked;
    if (!count_df(posed, SUBJECTS_NONE, &unlinked, context))
        return false;
    const char *name = question->follows.name;
    if (unlinked.tested > 0)
        return fail(context, FAILURE_DATA,
                    "--subjects fixed: a term for each subject cannot be told from what is tested; "
                    "use --subjects random");
    if (question->follows.trait)
        return fail(
            context, FAILURE_DATA,
            "--follows: '%s' cannot be told from time, as the replicates of a time all have "
            "one value; to test it in time's place, use --follows off --sheet-columns "
            "'time=%s' --test trend",
            name, name);
    return fail(context, FAILURE_DATA,
                "--contrast: its sum is 0 for any gene under this model, so it tests nothing; give "
                "other weights, or use --contrast identity");
}

/* Refuses a column that was asked for, and otherwise goes on without it. */
static bool leave_out(Adjustment adjustment, const Doubt *obstacle, Context *context) {
    if (adjustment.was_asked_for)
        return fail(context, FAILURE_DATA, "--adjust: %s; %s, or use --adjust none",
                    obstacle->cause, obstacle->remedy);
    add_warning(context,
                "%s, so the values are not adjusted for it, and its effects may pass for real "
                "ones; %s",
                obstacle->cause, obstacle->remedy);
    return true;
}

/* NULL where a covariate that brings the degrees of freedom to `with` leaves a test possible. */
static const Doubt *obstacle_in(TestedDf without, TestedDf with, const char *name,
                                const Question *question, Arena *memory) {
    if (with.tested < without.tested && question->follows.name)
        return doubt_new(memory, "adjust only for other columns",
                         "'%s' cannot be told from '%s', which is tested", name,
                         question->follows.name);
    if (with.tested < without.tested)
        return doubt_new(memory,
                         "choose --times or --conditions within which it is mixed or the same",
                         "'%s' cannot be told from %s", name,
                         question->condition_count == 1 ? "time" : "the conditions");
    if (with.residual == 0 && without.residual > 0)
        return doubt_new(memory, "give it fewer levels",
                         "'%s' would leave nothing to measure the noise", name);
    return NULL;
}

/* `df` are the model's so far, and then with the column if it is taken. */
static bool try_column(PosedQuestion *posed, Adjustment adjustment, size_t index, TestedDf *df,
                       Context *context) {
    Covariate covariate;
    const Doubt *obstacle;
    if (!covariate_build(&posed->model.observations, adjustment.columns[index], &covariate,
                         &obstacle, context))
        return false;
    if (obstacle)
        return leave_out(adjustment, obstacle, context);
    PosedQuestion wider = *posed;
    TestedDf with;
    if (!model_add_covariate(&wider.model, covariate, context) ||
        !hypothesis_update(&wider.model, &wider.hypothesis, context) ||
        !count_df(&wider, wider.model.subjects, &with, context))
        return false;
    obstacle =
        obstacle_in(*df, with, covariate.name, &posed->hypothesis.question, &context->memory);
    if (obstacle)
        return leave_out(adjustment, obstacle, context);
    if (with.fitted > df->fitted) {
        *posed = wider;
        *df = with;
        posed->is_adjusted[index] = true;
    } else {
        add_notice(context, "'%s' needs no term: %s", covariate.name,
                   covariate.term_count == 0 ? "it is the same in all these samples"
                                             : "the model's other terms already allow for it");
    }
    return true;
}

bool pose_question(const Observations *observations, const Question *question, ModelChoices choices,
                   Adjustment adjustment, PosedQuestion *posed, Context *context) {
    posed->is_adjusted = ALLOCATE(context, bool, adjustment.count);
    TestedDf df;
    if (!allocated(context, NULL) ||
        !linear_model_build(observations, choices, &posed->model, context) ||
        !check_null_means(&posed->model, question->null_means, context) ||
        (question->follows.trait && !model_add_trait(&posed->model, question->follows.name,
                                                     question->follows.trait, context)) ||
        !hypothesis_build(&posed->model, question, &posed->hypothesis, context) ||
        !count_df(posed, posed->model.subjects, &df, context) ||
        !check_testable(posed, df, context) || !check_fixed_subjects(posed, df, context))
        return false;
    for (size_t i = 0; i < adjustment.count; i++)
        if (!try_column(posed, adjustment, i, &df, context))
            return false;
    return true;
}

bool pose_plainly(const Subset *subset, Adjustment adjustment, PosedQuestion *posed,
                  Context *context) {
    Question question = question_about(subset->data, subset->conditions, subset->condition_count,
                                       TEST_AUTO, &context->memory);
    ModelChoices choices = {WEIGHTS_NONE, .subjects = SUBJECTS_NONE};
    Observations observations;
    return observations_build(subset, (Linking){0}, &observations, context) &&
           check_question(&observations, &question, context) &&
           pose_question(&observations, &question, choices, adjustment, posed, context);
}

bool pose_anova(const Subset *subset, const Question *question, Adjustment adjustment,
                PosedQuestion *posed, Context *context) {
    const QuestionKind *kind = question_kind(question);
    Observations observations;
    if (!observations_build(subset, (Linking){.pairs = kind->pairs}, &observations, context) ||
        !check_question(&observations, question, context))
        return false;
    bool within_series =
        kind->from_baseline && subset->linked && observations.count > subset->series_count;
    ModelChoices choices = {WEIGHTS_NONE,
                            within_series || kind->pairs ? SUBJECTS_FIXED : SUBJECTS_NONE,
                            .curve.kind = CURVE_MEANS};
    return pose_question(&observations, question, choices, adjustment, posed, context);
}
