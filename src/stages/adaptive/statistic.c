/* The adaptive test as a statistic to rank by, with the genes in the order of p. */
#include "src/numerics/multiple_testing.h"
#include "src/stages/adaptive/stages.h"
#include "src/stages/linear/estimates.h"
#include "src/stages/linear/fit.h"
#include "src/stages/linear/linear_statistic.h"
#include "src/stages/linear/stages.h"

static Measure evidence_of(const AdaptiveTest *test) {
    return (Measure){"evidence", "−log10 p", .values = test->evidence};
}

static bool compute_evidence(StageRun *run, void *result, Context *context) {
    (void)context;
    const AdaptiveTest *test = run_require(run, &adaptive_test_stage);
    if (test)
        *(Measure *)result = evidence_of(test);
    return test != NULL;
}

static const Stage evidence_stage = {NULL, sizeof(Measure), compute_evidence};

static bool compute_scores(StageRun *run, void *result, Context *context) {
    (void)context;
    const AdaptiveTest *test = run_require(run, &adaptive_test_stage);
    const Scores *linear = test ? run_require(run, &linear_scores_stage) : NULL;
    if (!linear)
        return false;
    Scores *scores = result;
    *scores = *linear;
    scores->score = evidence_of(test);
    scores->measures[scores->measure_count++] =
        (Measure){"p_linear", "p usual", test->usual->p_values, .is_p_value = true};
    scores->measures[scores->measure_count++] =
        (Measure){"p_cleaned", "p clean", test->p_cleaned, .is_p_value = true};
    size_t count = 0;
    while (scores->fitted[count].key)
        count++;
    bool is_done = test->cleaned.outcome == CLEANING_DONE;
    scores->fitted[count] =
        (FittedValue){"shared_noise", is_done ? test->cleaned.noise.share : NAN};
    scores->fitted[count + 1] = (FittedValue){"called_by_linear", (double)test->usual_called};
    return true;
}

static const Stage scores_stage = {NULL, sizeof(Scores), compute_scores};

static bool compute_p_values(StageRun *run, void *result, Context *context) {
    (void)context;
    const AdaptiveTest *test = run_require(run, &adaptive_test_stage);
    if (test)
        *(Measure *)result = (Measure){"p_value", "p", .values = test->p_values};
    return test != NULL;
}

static const Stage p_values_stage = {NULL, sizeof(Measure), compute_p_values};

static void describe_cleaning(const AdaptiveTest *test, MethodWords *method) {
    const CleanedTest *cleaned = &test->cleaned;
    Text *words = method->words;
    text_printf(words,
                "For the second test, the noise that genes share (%.0f%% of a typical gene’s) was "
                "learned from the residuals and taken out of the tested terms, after the "
                "RUV-inverse method (%s) but without control genes",
                100 * cleaned->noise.share, method_cites(method, &gagnon_bartsch_2013));
    if (cleaned->shaping_genes > 0)
        text_printf(words,
                    ", and changes were weighted by how common their shape was among the %zu "
                    "clearest",
                    cleaned->shaping_genes);
    text_printf(words,
                ". Its far tail was made heavier, to match real noise. The two p-values were "
                "joined by Simes’s rule (%s). This adaptive test is "
                "genetempo’s own, and has not been peer reviewed. It rests on the shared noise "
                "looking the same between replicates as between times and conditions, and on real "
                "changes being unrelated to it; it was checked by planting changes in real "
                "replicates. The moderated F alone gave %zu gene%s at q ≤ %g. ",
                method_cites(method, &simes_1986), test->usual_called, plural(test->usual_called),
                USUAL_Q);
}

static void describe(const Analysis *analysis, MethodWords *method) {
    const AdaptiveTest *test = analysis_peek(analysis, &adaptive_test_stage);
    AUTO_ARENA Arena scratch = {0};
    const char *obstacle = why_not_cleaned(&test->cleaned, &scratch);
    method->words->failed |= scratch.failed;
    if (obstacle)
        text_printf(
            method->words,
            "That test is genetempo’s own, but here it came to the usual moderated F of a "
            "linear model (%s), since the noise that genes share could not be learned: %s. ",
            method_cites(method, &smyth_2004), obstacle);
    else
        text_printf(method->words,
                    "It joins two tests, of which the first is the usual moderated F of a linear "
                    "model (%s). ",
                    method_cites(method, &smyth_2004));
    describe_linear_model(analysis, method);
    if (!obstacle)
        describe_cleaning(test, method);
}

const Statistic adaptive_statistic = {.sort_key = &evidence_stage,
                                      .scores = &scores_stage,
                                      .p_values = &p_values_stage,
                                      .question = &linear_question_stage,
                                      .f_test = &linear_test_stage,
                                      .summed_changes = &asked_changes_stage,
                                      .knobs = linear_knobs,
                                      .knob_note = note_linear_knob,
                                      .explain = explain_adaptive,
                                      .describe = describe};
