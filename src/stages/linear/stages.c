#include "src/stages/linear/stages.h"

#include "src/base/number.h"
#include "src/methods/linear/autocorrelation.h"
#include "src/methods/linear/bounds.h"
#include "src/methods/linear/model/words.h"
#include "src/methods/rhythms/searched_test.h"
#include "src/stages/linear/estimates.h"

void report_covariates(const LinearModel *model, Context *context) {
    const char *covariates = covariates_in_words(model, true, &context->memory);
    if (covariates)
        add_notice(context,
                   "adjusted for %s: plots and patterns show the values less its fitted effects; "
                   "--adjust none turns this off",
                   covariates);
}

const char *condition_noise_in_words(const LinearFit *fit, Arena *memory) {
    const Observations *observations = &fit->model->observations;
    if (!fit->errors.condition_sds)
        return NULL;
    AUTO_TEXT Text text = {0};
    for (size_t c = 0; c < observations->condition_count; c++)
        text_printf(&text, "%s%s %s", c > 0 ? ", " : "relative standard deviations ",
                    observed_condition(observations, c),
                    number_short(fit->errors.condition_sds[c], 2).text);
    return text_keep(&text, memory);
}

static void report_estimates(const FTest *test, Context *context) {
    const LinearFit *fit = test->fit;
    const char *curve = curve_in_words(fit->model, &context->memory);
    AUTO_TEXT Text text = {0};
    text_printf(&text, "the linear model tests %s",
                tested_terms(fit->model, tested_question(test), &context->memory));
    if (curve)
        text_printf(&text, "; time acts as %s", curve);
    text_printf(&text,
                "; each gene's variance is pulled toward the common one, as by %s more samples",
                number_short(test->moderated.prior.df, 3).text);
    if (fit->errors.trend.count > 0)
        text_add(&text, "; values are weighted by the trend of their variance");
    if (fit->model->subjects == SUBJECTS_RANDOM)
        text_printf(&text, "; a subject's samples correlate, with ρ = %.2f and φ = %.2f",
                    fit->errors.correlation.rho, fit->errors.correlation.phi);
    add_notice(context, "%s", text_string(&text));
    if (test->moderated.strata)
        add_notice(context,
                   "this question compares subjects, so each gene's noise is measured between its "
                   "subjects too, on %s degrees of freedom",
                   number_short(test->moderated.strata->residual_df, 3).text);
}

bool check_unreplicated(const LinearFit *fit, Context *context) {
    if (fit->model->observations.replicated)
        return true;
    bool allows_for_it = fit->model->subjects == SUBJECTS_RANDOM;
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

/* The genes share one correlation, and so those whose subjects differ most are called too readily.
 * The statistic is read last: `linear` is the published test, and is left as it is. */
static void warn_of_compared_subjects(StageRun *run, const FTest *test, Context *context) {
    static const double LEAST_CORRELATION = 0.3;
    const LinearModel *model = test->fit->model;
    const Question *question = tested_question(test);
    if (model->subjects == SUBJECTS_RANDOM && !model->observations.has_pairs &&
        test->fit->errors.correlation.rho >= LEAST_CORRELATION && question_compares(question) &&
        question_kind(question)->is_automatic && question->bound.kind == BOUND_NONE &&
        !test->moderated.strata && !question_spans_times(question) &&
        run_statistic_has(run, MENDS_UNASKED))
        add_warning(context, "this compares groups of followed subjects, and a gene whose subjects "
                             "differ much may get too small a q; confirm a short list with --test "
                             "average");
}

/* F stays that of any change at all. */
static bool test_against_bound(StageRun *run, Bound bound, FTest *test, Context *context) {
    const AskedChanges *asked = run_require(run, &asked_changes_stage);
    BoundTest against;
    if (!asked || !test_genes_against(bound, test->fit->gene_count, asked->count, &asked->tests,
                                      &against, context))
        return false;
    size_t lost = 0;
    for (size_t gene = 0; gene < test->fit->gene_count; gene++)
        lost += isnan(against.p_values[gene]) && !isnan(test->p_values[gene]);
    test->p_values = against.p_values;
    test->evidence = against.evidence;
    add_notice(context,
               bound.kind == BOUND_BEYOND
                   ? "p and q are of some change being larger than %s, where a change is %s"
                   : "the called genes are the stable ones: p and q are of every change being "
                     "smaller than %s, where a change is %s",
               number_short(bound.size, 6).text, asked->meaning);
    if (lost > 0)
        add_notice(context, "p is NA for %zu gene%s with no value for one of those changes", lost,
                   plural(lost));
    return true;
}

static bool compute_test(StageRun *run, void *result, Context *context) {
    /* The posed question holds it too, but ranked_question looks for this stage's. */
    const Question *question = run_require(run, &linear_question_stage);
    const AskedEffects *asked = question ? run_require(run, &asked_effects_stage) : NULL;
    if (!asked)
        return false;
    const LinearFit *fit = asked->effects.fit;
    if (!(fit->at_periods
              ? test_at_best_periods(asked->moderated, asked->effects.hypothesis, result, context)
              : f_test(&asked->effects, asked->moderated, result, context)))
        return false;
    report_covariates(fit->model, context);
    report_left_out(fit->model, question, context);
    report_estimates(result, context);
    warn_of_compared_subjects(run, result, context);
    return (question->bound.kind == BOUND_NONE ||
            test_against_bound(run, question->bound, result, context)) &&
           check_unreplicated(fit, context);
}

const Stage linear_test_stage = {"F", sizeof(FTest), compute_test};
