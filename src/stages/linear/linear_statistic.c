/* The statistic `linear`: the moderated F of the linear model, with the genes in the order of p. */
#include "src/stages/linear/linear_statistic.h"

#include "src/methods/linear/model/words.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/linear/rhythm.h"
#include "src/stages/linear/stages.h"

static bool compute_evidence(StageRun *run, void *result, Context *context) {
    (void)context;
    const FTest *test = run_require(run, &linear_test_stage);
    if (test)
        *(Measure *)result = (Measure){"evidence", "−log10 p", .values = test->evidence};
    return test != NULL;
}

static const Stage evidence_stage = {NULL, sizeof(Measure), compute_evidence};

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
    if (tested_question(test)->bound.kind != BOUND_NONE)
        scores->score = (Measure){"evidence", "−log10 p", .values = test->evidence};
    if (!add_slope(run, tested_question(test), &asked_changes_stage, scores))
        return false;
    return !gives_rhythms(&test->fit->model->curve.choice) || add_rhythm(test, scores, context);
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

static void describe_changes(const Analysis *analysis, Bound bound, MethodWords *method) {
    const AskedChanges *asked = analysis_peek(analysis, &asked_changes_stage);
    NumberText size = number_short(bound.size, 6);
    if (asked)
        text_printf(method->words, "A change was %s. ", asked->meaning);
    if (bound.kind == BOUND_BEYOND)
        text_printf(method->words,
                    "In place of the F test, each change was tested against a size of %s (%s), and "
                    "a gene’s p-values were joined by Simes’s rule (%s). ",
                    size.text, method_cites(method, &mccarthy_2009),
                    method_cites(method, &simes_1986));
    if (bound.kind == BOUND_WITHIN)
        text_printf(method->words,
                    "In place of the F test, each change was tested for lying within ±%s by two "
                    "one-sided moderated t tests, and a gene’s p-value was the largest of them. So "
                    "the genes called are the stable ones. ",
                    size.text);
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
    if (test->moderated.strata)
        text_add(words, "As the question compares subjects, each gene’s residual variance was "
                        "split into parts between and within subjects. These were moderated "
                        "separately, and blended as in the tested terms, with Satterthwaite’s "
                        "degrees of freedom. ");
    else if (bound_has_time_noise(analysis, tested_question(test)))
        text_add(words, "As the bound compares subjects, each time’s residual variance was "
                        "measured and moderated separately. ");
    else
        text_printf(words, "The prior of the variances had %s degrees of freedom. ",
                    number_short(test->moderated.prior.df, 3).text);
    if (test->moderated.strata && !question_spans_times(tested_question(test)))
        text_printf(words, "These were lowered where its noise was uneven over the times (%s). ",
                    method_cites(method, &greenhouse_1959));
    if (question_spans_times(tested_question(test)) ||
        tested_question(test)->bound.kind != BOUND_NONE)
        describe_changes(analysis, tested_question(test)->bound, method);
}

const Statistic linear_statistic = {.sort_key = &evidence_stage,
                                    .scores = &linear_scores_stage,
                                    .p_values = &p_values_stage,
                                    .question = &linear_question_stage,
                                    .f_test = &linear_test_stage,
                                    .summed_changes = &asked_changes_stage,
                                    .knobs = linear_knobs,
                                    .knob_note = note_linear_knob,
                                    .explain = explain_linear,
                                    .source = &smyth_2004,
                                    .describe = describe_linear_model};
