#include "ui/tui/widgets/finding.h"

#include "src/stages/adaptive/stages.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/summary.h"
#include "ui/tui/widgets/rhythms.h"

/* Values that were not transformed here may be on any scale. */
static void add_large_changes(App *app, const double *q, Text *text) {
    const GeneSummaries *summaries = app_result(app, &summary_stage);
    if (!summaries)
        return;
    size_t large = 0;
    for (size_t gene = 0; gene < app_data(app)->gene_count; gene++)
        large += q[gene] <= USUAL_Q && fabs(summaries->change[gene]) >= 1;
    text_printf(text, OPTIONAL_CLAUSE "; %zu by %s", large,
                app_data(app)->transform == TRANSFORM_NONE ? "1 or more" OPTIONAL_CLAUSE
                                                             " (twofold, in log2)"
                                                           : "twofold or more");
}

void ranked_finding(App *app, Text *text) {
    const Analysis *analysis = app_holding(app, &significance_stage);
    const Significance *tests = analysis ? analysis_peek(analysis, &significance_stage) : NULL;
    if (!tests)
        return;
    if (!tests->q) {
        text_printf(text, "Genes are ranked by %s, with no p-values" OPTIONAL_CLAUSE "; i says why",
                    statistic_words[statistic_in_use(analysis)].brief);
        return;
    }
    size_t called = count_called(tests->q, app_data(app)->gene_count);
    AUTO_ARENA Arena scratch = {0};
    Question question = ranked_question(analysis, &scratch);
    text_printf(text, "%zu gene%s %s (q ≤ %g", called, plural(called),
                question_in_words(&question, called == 1 ? WORDS_SINGULAR : WORDS_PLURAL, &scratch),
                USUAL_Q);
    const AdaptiveTest *cleaning = cleaning_by(statistic_in_use(analysis), analysis);
    if (cleaning)
        text_printf(text, "; %zu by the usual test", cleaning->usual_called);
    text_add_char(text, ')');
    if (called > 0 && question.bound.kind == BOUND_NONE && !add_rhythm_finding(app, tests->q, text))
        add_large_changes(app, tests->q, text);
}

void add_direction(App *app, Text *text) {
    const Analysis *analysis = app_holding(app, &ranking_stage);
    if (!analysis)
        return;
    AUTO_ARENA Arena scratch = {0};
    Question question = ranked_question(analysis, &scratch);
    if (question.condition_count == 2 && question_compares(&question) &&
        !question.difference.weights)
        text_printf(text, "%sChange is %s − %s", text->length ? " · " : "", question.conditions[0],
                    question.conditions[1]);
}
