/* The statistic `linear`: the moderated F of the linear model, with the genes in the order of p. */
#include "src/stages/linear/linear_statistic.h"

#include "src/methods/linear/model/words.h"
#include "src/methods/linear/summary.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"

static bool compute_evidence(StageRun *run, void *result, Context *context) {
    (void)context;
    const FTest *test = run_require(run, &linear_test_stage);
    if (test)
        *(Measure *)result = (Measure){"evidence", "−log10 p", .values = test->evidence};
    return test != NULL;
}

static const Stage evidence_stage = {NULL, sizeof(Measure), compute_evidence};

/* Of one condition, or of the one difference that is tested. */
static bool add_rhythm(const FTest *test, Scores *scores, Context *context) {
    const LinearFit *fit = test->fit;
    const LinearModel *model = fit->model;
    TimeContrasts contrasts;
    Rhythms rhythms;
    if (!contrasts_build(&model->observations, tested_question(test), CURVE_RHYTHM, &contrasts,
                         context))
        return false;
    if (contrasts.difference_count > 1) {
        add_notice(context, "for amplitudes and phases, choose one condition with --conditions");
        return true;
    }
    if (model->observations.condition_count > 1)
        add_notice(context,
                   "amplitude and phase are those of %s; choose one condition with "
                   "--conditions for its own",
                   contrasts.all[0].name);
    if (!gene_rhythms(fit, contrasts.all[0].weights, &rhythms, context))
        return false;
    scores->measures[scores->measure_count++] =
        (Measure){"amplitude", "Amplitude", .values = rhythms.amplitude};
    scores->measures[scores->measure_count++] =
        (Measure){"phase", "Phase", .values = rhythms.phase};
    return true;
}

static bool compute_scores(StageRun *run, void *result, Context *context) {
    const FTest *test = run_require(run, &linear_test_stage);
    if (!test)
        return false;
    Measure f = {"f", "F", .values = test->f};
    Scores *scores = result;
    *scores = (Scores){f,
                       {f},
                       1,
                       .fitted = {{"prior_df", test->moderated.prior.df},
                                  {"prior_variance", test->moderated.prior.variance}}};
    if (test->fit->model->subjects != SUBJECTS_FIXED) { /* both are 0 for separate samples */
        scores->fitted[2] = (FittedValue){"rho", test->fit->errors.correlation.rho};
        scores->fitted[3] = (FittedValue){"phi", test->fit->errors.correlation.phi};
    }
    return test->fit->model->curve.choice.kind != CURVE_RHYTHM || add_rhythm(test, scores, context);
}

const Stage linear_scores_stage = {NULL, sizeof(Scores), compute_scores};

static bool compute_p_values(StageRun *run, void *result, Context *context) {
    (void)context;
    const FTest *test = run_require(run, &linear_test_stage);
    if (test)
        *(Measure *)result = (Measure){"p_value", "p", .values = test->p_values};
    return test != NULL;
}

static const Stage p_values_stage = {NULL, sizeof(Measure), compute_p_values};

StatisticKnobs linear_knobs(const Analysis *analysis, StatisticKnobs tuning) {
    (void)tuning;
    StatisticKnobs own = {{PARAMETER_CURVE}};
    size_t count = 1;
    /* A value that the model refuses must stay within reach. */
    CurveKind curve = curve_asked_for(&analysis->settings);
    if (curve == CURVE_AUTO)
        curve = (CurveKind)analysis_value(analysis, PARAMETER_CURVE).number;
    if (curve == CURVE_RHYTHM)
        own.ids[count++] = PARAMETER_PERIOD;
    else if (curve == CURVE_SPLINE)
        own.ids[count++] = PARAMETER_CURVE_KNOTS;
    own.ids[count++] = PARAMETER_SUBJECTS;
    own.ids[count++] = PARAMETER_WEIGHTS;
    own.ids[count++] = PARAMETER_ADJUST;
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    const LinearFit *fit = analysis_peek(analysis, &linear_fit_stage);
    if ((fit && fit->errors.condition_sds) ||
        !value_is_default(PARAMETER_CONDITION_NOISE,
                          analysis->settings.values[PARAMETER_CONDITION_NOISE]))
        own.ids[count++] = PARAMETER_CONDITION_NOISE;
    if ((subset && subset->condition_count > 2) ||
        analysis_value(analysis, PARAMETER_DIFFERENCE).text)
        own.ids[count++] = PARAMETER_DIFFERENCE;
    return with_null_mean(analysis, own);
}

void note_linear_knob(const Analysis *analysis, ParameterId id, double value, Text *text) {
    const LinearFit *fit = analysis_peek(analysis, &linear_fit_stage);
    if (fit && id == PARAMETER_SUBJECTS && value == SUBJECTS_RANDOM)
        text_printf(text, "ρ %.2f φ %.2f", fit->errors.correlation.rho,
                    fit->errors.correlation.phi);
    if (fit && id == PARAMETER_ADJUST && !analysis->settings.values[id].text) {
        AUTO_ARENA Arena scratch = {0};
        const char *columns = covariates_in_words(fit->model, false, &scratch);
        text_add_visible(text, columns ? columns : "none");
    }
}

void describe_linear_model(const Analysis *analysis, MethodWords *method) {
    const FTest *test = analysis_peek(analysis, &linear_test_stage);
    const LinearFit *fit = test->fit;
    Text *words = method->words;
    AUTO_ARENA Arena scratch = {0};
    text_printf(words,
                "Each gene was fitted to the values that it had, and the terms tested were %s. ",
                tested_terms(fit->model, tested_question(test), &scratch));
    const char *curve = curve_in_words(fit->model, &scratch);
    const char *covariates = covariates_in_words(fit->model, true, &scratch);
    if (curve)
        text_printf(words, "Time acted as %s. ", curve);
    if (covariates)
        text_printf(words, "The model was adjusted for %s. ", covariates);
    if (fit->model->observations.shared_baseline)
        text_printf(words, "The first samples of %s were the baseline of every condition. ",
                    fit->model->observations.shared_baseline);
    if (!fit->model->observations.replicated)
        text_add(words, "As there were no replicates, noise was measured about the curve. ");
    const char *noise = condition_noise_in_words(fit, &scratch);
    if (noise)
        text_printf(words, "Each condition had its own noise, alike in all genes (%s). ", noise);
    words->failed |= scratch.failed;
    if (fit->errors.trend.count > 0)
        text_printf(words,
                    "Values were weighted by the trend of their variance in their level "
                    "(after %s). ",
                    method_cites(method, &law_2014));
    if (fit->model->subjects == SUBJECTS_RANDOM)
        text_printf(words,
                    "Two samples of one subject, D times apart, were taken to correlate by "
                    "ρ + (1 − ρ)φ^D, with ρ = %.2f and φ = %.2f by restricted maximum likelihood. ",
                    fit->errors.correlation.rho, fit->errors.correlation.phi);
    text_printf(words, "The prior of the variances had %s degrees of freedom. ",
                number_short(test->moderated.prior.df, 3).text);
}

const Statistic linear_statistic = {.sort_key = &evidence_stage,
                                    .scores = &linear_scores_stage,
                                    .p_values = &p_values_stage,
                                    .question = &linear_question_stage,
                                    .f_test = &linear_test_stage,
                                    .knobs = linear_knobs,
                                    .knob_note = note_linear_knob,
                                    .explain = explain_linear,
                                    .source = &smyth_2004,
                                    .describe = describe_linear_model};
