#include "src/stages/adaptive/stages.h"

#include "src/numerics/multiple_testing.h"
#include "src/stages/linear/stages.h"

const char *why_not_cleaned(const CleanedTest *test, Arena *memory) {
    switch (test->outcome) {
    case CLEANING_FEW_REPLICATES:
        return arena_printf(memory, "it takes %d residual degrees of freedom, and there %s %zu",
                            FEWEST_CLEANING_DF, test->residual_df == 1 ? "is" : "are",
                            test->residual_df);
    case CLEANING_FEW_GENES:
        return arena_printf(memory, "it takes %zu varying genes with every value, and there %s %zu",
                            test->needed_genes, test->usable_genes == 1 ? "is" : "are",
                            test->usable_genes);
    case CLEANING_MANY_SAMPLES:
        return arena_printf(memory, "it would take too long with over %d samples",
                            MOST_CLEANED_SAMPLES);
    case CLEANING_SINGULAR:
        return "some samples' values follow from others', as in copies or in ratios to a baseline";
    case CLEANING_BOUNDED:
        return "a bound is about the changes as they were measured";
    case CLEANING_BETWEEN_SUBJECTS:
        return "it would take a subject's visits for evidence of how subjects differ";
    case CLEANING_OWN_PERIODS:
        return "it takes one model for all genes, and each has its own period";
    default:
        return NULL;
    }
}

const AdaptiveTest *cleaning_by(StatisticId statistic, const Analysis *analysis) {
    const AdaptiveTest *test = statistic_has(statistic, CLEANS_SHARED_NOISE)
                                   ? analysis_peek(analysis, &adaptive_test_stage)
                                   : NULL;
    return test && test->cleaned.outcome == CLEANING_DONE ? test : NULL;
}

/* Whether the values were scaled on the premise that most genes stay the same, and the question is
 * about changes, not levels. */
static bool wants_recentring(StageRun *run, const FTest *usual) {
    const Dataset *data = usual->fit->model->observations.data;
    const Question *question = tested_question(usual);
    bool is_scaled = data->transform == TRANSFORM_COUNTS ||
                     data->normalization == NORMALIZE_MEDIAN ||
                     data->normalization == NORMALIZE_QUANTILE;
    return is_scaled && !run_text(run, PARAMETER_SPIKE_INS) &&
           (question_kind(question)->from_baseline || question_weight_sum(question) == 0);
}

static void report_cleaning(const AdaptiveTest *test, Context *context) {
    const CleanedTest *cleaned = &test->cleaned;
    if (cleaned->outcome != CLEANING_DONE) {
        add_notice(context,
                   "the genes' shared noise cannot be learned here, so p is the linear model's: %s",
                   why_not_cleaned(cleaned, &context->memory));
        return;
    }
    size_t incomplete = 0;
    for (size_t gene = 0; gene < test->usual->fit->gene_count; gene++)
        incomplete += !is_cleaned(cleaned, gene);
    add_notice(context,
               "%.0f%% of a typical gene's noise is shared with other genes, and is taken out for "
               "p_cleaned; the usual test alone (p_linear) gives %zu gene%s at q ≤ %g",
               100 * cleaned->noise.share, test->usual_called, plural(test->usual_called), USUAL_Q);
    if (incomplete > 0)
        add_notice(context, "%zu gene%s only the usual test, for lack of some value", incomplete,
                   incomplete == 1 ? " has" : "s have");
}

static bool compute_test(StageRun *run, void *result, Context *context) {
    const FTest *usual = run_require(run, &linear_test_stage);
    if (!usual || !adaptive_test(usual, wants_recentring(run, usual), result, context))
        return false;
    report_cleaning(result, context);
    return allocated(context, NULL);
}

const Stage adaptive_test_stage = {"shared noise", sizeof(AdaptiveTest), compute_test};
