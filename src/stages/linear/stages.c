#include "src/stages/linear/stages.h"

#include "src/base/number.h"
#include "src/methods/linear/autocorrelation.h"
#include "src/methods/linear/model/question.h"
#include "src/methods/linear/model/words.h"
#include "src/stages/data/subset.h"

#include <string.h>
#include <strings.h>

static bool in_condition(const SampleFacts *sample, const char *condition) {
    return sample->condition && condition && strcmp(sample->condition, condition) == 0;
}

/* Whether a condition lacks the first time only because its samples there are excluded. It then
 * had a baseline of its own, and another condition's is no substitute. */
static bool own_baseline_is_excluded(const Design *design) {
    const SampleFacts *end = design->samples + design->sample_count;
    double first = NAN;
    for (const SampleFacts *it = design->samples; it < end; it++)
        first = it->excluded ? first : fmin(first, it->time);
    for (const SampleFacts *out = design->samples; out < end; out++) {
        if (!out->excluded || out->time != first)
            continue;
        double own_first = NAN;
        for (const SampleFacts *it = design->samples; it < end; it++)
            if (!it->excluded && in_condition(it, out->condition))
                own_first = fmin(own_first, it->time);
        if (own_first > first)
            return true;
    }
    return false;
}

Linking linear_linking(StageRun *run) {
    return (Linking){.infers = true,
                     .shuns_baseline = own_baseline_is_excluded(run_design(run)),
                     .all_times = !run_text(run, PARAMETER_TIMES)};
}

static bool read_knots(const char *text, CurveChoice *curve, Context *context) {
    double *knots = NULL;
    size_t count = 0;
    curve->has_knots = text != NULL;
    if (!text || strcasecmp(text, "none") == 0)
        return true;
    if (!list_numbers(text, "--curve-knots", &knots, &count, context))
        return false;
    if (count > SPLINE_MAX_KNOTS)
        return fail(context, FAILURE_USAGE, "--curve-knots takes at most %d knots; give fewer",
                    SPLINE_MAX_KNOTS);
    memcpy(curve->knots.knots, knots, count * sizeof *knots);
    curve->knots.knot_count = count;
    return true;
}

CurveKind curve_asked_for(const Settings *settings) {
    const Value *values = settings->values;
    if (values[PARAMETER_CURVE].number != CURVE_AUTO)
        return (CurveKind)values[PARAMETER_CURVE].number;
    if (!isnan(values[PARAMETER_PERIOD].number))
        return CURVE_RHYTHM;
    return values[PARAMETER_CURVE_KNOTS].text ? CURVE_SPLINE : CURVE_AUTO;
}

/* Decides as curve_asked_for does, but reads only the settings that it needs, so that the others
 * are reported as having no effect. */
static bool read_curve(StageRun *run, CurveChoice *curve, Context *context) {
    *curve = (CurveChoice){.kind = (CurveKind)run_choice(run, PARAMETER_CURVE)};
    if (curve->kind == CURVE_AUTO && !isnan(run_number(run, PARAMETER_PERIOD)))
        curve->kind = CURVE_RHYTHM;
    if (curve->kind == CURVE_AUTO && run_text(run, PARAMETER_CURVE_KNOTS))
        curve->kind = CURVE_SPLINE;
    if (curve->kind == CURVE_RHYTHM)
        curve->period = run_number(run, PARAMETER_PERIOD);
    return curve->kind != CURVE_SPLINE ||
           read_knots(run_text(run, PARAMETER_CURVE_KNOTS), curve, context);
}

static bool read_question(StageRun *run, const Subset *subset, LinearQuestion *question,
                          Context *context) {
    *question = (LinearQuestion){.test = (TestKind)run_choice(run, PARAMETER_TEST),
                                 .weights = (WeightKind)run_choice(run, PARAMETER_WEIGHTS),
                                 .subjects = (SubjectKind)run_choice(run, PARAMETER_SUBJECTS),
                                 .linking = linear_linking(run)};
    const char *difference = run_text(run, PARAMETER_DIFFERENCE);
    double *weights = NULL;
    if (difference &&
        !list_numbers(difference, "--difference", &weights, &question->difference_count, context))
        return false;
    question->difference = weights;
    return read_curve(run, &question->curve, context) &&
           adjustment_named(subset->data, run_text(run, PARAMETER_ADJUST), &question->adjustment,
                            context) &&
           read_null_means(run, subset, question->test, &question->null_means, context);
}

/* The model may be in the cache for `changes` while another statistic is in use. */
static void say_choice(StageRun *run, ParameterId id, Value value) {
    run_chose_for(run, statistics_with(FITS_LINEAR_MODEL), id, value);
}

static void say_choices(StageRun *run, const LinearModel *model, Context *context) {
    const CurveChoice *curve = &model->curve.choice;
    say_choice(run, PARAMETER_TEST, number_value(model->question.test));
    say_choice(run, PARAMETER_WEIGHTS, number_value(model->question.weights));
    say_choice(run, PARAMETER_SUBJECTS, number_value(model->question.subjects));
    say_choice(run, PARAMETER_CURVE, number_value(curve->kind));
    if (curve->kind == CURVE_SPLINE)
        say_choice(run, PARAMETER_CURVE_KNOTS,
                   text_value(knots_text(&curve->knots, &context->memory)));
    if (curve->kind == CURVE_RHYTHM)
        say_choice(run, PARAMETER_PERIOD, number_value(curve->period));
}

static bool compute_model(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    /* It goes first, so that the model has the last word: a shared baseline is no condition. */
    const Context *failure = NULL;
    LinearQuestion question;
    if (!subset || (!run_try(run, &test_stage, &failure) && !failure) ||
        !read_question(run, subset, &question, context) ||
        !linear_model_build(subset, question, result, context))
        return false;
    say_choices(run, result, context);
    return true;
}

const Stage linear_model_stage = {NULL, sizeof(LinearModel), compute_model};

static bool compute_fit(StageRun *run, void *result, Context *context) {
    const LinearModel *model = run_require(run, &linear_model_stage);
    return model && linear_fit(model, result, context);
}

const Stage linear_fit_stage = {"linear model", sizeof(LinearFit), compute_fit};

void report_covariates(const LinearModel *model, Context *context) {
    const char *covariates = covariates_in_words(model, true, &context->memory);
    if (covariates)
        add_notice(context,
                   "adjusted for %s: plots and patterns show the values less its fitted effects; "
                   "--adjust none turns this off",
                   covariates);
}

static void report_estimates(const FTest *test, Context *context) {
    const LinearFit *fit = test->fit;
    const char *curve = curve_in_words(fit->model, &context->memory);
    AUTO_TEXT Text text = {0};
    text_printf(&text, "the linear model tests %s", tested_terms(fit->model, &context->memory));
    if (curve)
        text_printf(&text, "; time acts as %s", curve);
    text_printf(&text, "; the genes' common variance is worth %s df",
                number_short(test->prior.df, 3).text);
    if (fit->errors.has_trend)
        text_add(&text, "; values are weighted by the trend of their variance");
    if (fit->model->question.subjects == SUBJECTS_RANDOM)
        text_printf(&text, "; a subject's samples correlate, with ρ = %.2f and φ = %.2f",
                    fit->errors.correlation.rho, fit->errors.correlation.phi);
    add_notice(context, "%s", text_string(&text));
}

static bool check_unreplicated(const LinearFit *fit, Context *context) {
    if (fit->model->observations.replicated)
        return true;
    bool allows_for_it = fit->model->question.subjects == SUBJECTS_RANDOM;
    add_notice(context,
               "without replicates, the scatter about the curve is the only measure of "
               "noise: the p-values hold only if %s, and speak only of this one series",
               allows_for_it ? "all genes' errors are correlated alike"
                             : "the errors of successive samples are independent");
    Autocorrelation found = {0};
    if (!allows_for_it && !residual_autocorrelation(fit, &found, context))
        return false;
    if (found.is_clearly_above)
        add_warning(context,
                    "successive residuals are correlated (%.2f, where independent errors give "
                    "%.2f), so the p-values are too small; --subjects random allows for that",
                    found.observed, found.expected);
    return true;
}

static bool compute_test(StageRun *run, void *result, Context *context) {
    const LinearFit *fit = run_require(run, &linear_fit_stage);
    if (!fit || !f_test(fit, MODERATION_BY_VARYING, result, context))
        return false;
    report_covariates(fit->model, context);
    report_left_out(fit->model, context);
    report_estimates(result, context);
    return check_unreplicated(fit, context);
}

const Stage linear_test_stage = {"F", sizeof(FTest), compute_test};
