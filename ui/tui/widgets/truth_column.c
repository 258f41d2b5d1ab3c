#include "ui/tui/widgets/truth_column.h"

#include "src/stages/data/subset.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/ranking/outcomes.h"
#include "src/stages/ranking/ranking.h"

/* What went right stays quiet, so that the errors stand out. */
static TextInk write_outcome(GeneOutcome outcome, Text *cell) {
    static const char *const briefly[OUTCOME_COUNT] = {
        [OUTCOME_UNCHANGED] = "same", [OUTCOME_CHANGED] = "real"};
    static const TextInk inks[OUTCOME_COUNT] = {
        [OUTCOME_FALSE] = INK_ERROR, [OUTCOME_MISSED] = INK_NOTICE, [OUTCOME_UNCHANGED] = INK_DIM};
    text_add(cell, briefly[outcome] ? briefly[outcome] : outcome_names[outcome]);
    return inks[outcome];
}

static TextInk write_by_q(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const Analysis *analysis = column->user_data;
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    return write_outcome(outcome_by_q(analysis_truth(analysis), data, tests->q, gene), cell);
}

static TextInk write_in_tail(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const Analysis *analysis = column->user_data;
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    return write_outcome(outcome_in_tail(found, gene), cell);
}

typedef TextInk OutcomeWriter(const GeneColumn *column, size_t gene, int width, Text *cell);

/* Blank until the stage has a result. */
static void add_outcome_column(App *app, const Stage *stage, OutcomeWriter *write,
                               GeneColumns *columns) {
    DIMMING_SCOPE;
    if (!app_truth(app)->changed)
        return;
    const Analysis *analysis = app_holding(app, stage);
    add_column(columns, (GeneColumn){.title = "Truth",
                                     .width = (int)strlen(outcome_names[OUTCOME_MISSED]),
                                     .priority = 1,
                                     .write = analysis ? write : NULL,
                                     .user_data = analysis});
}

void add_truth_column(App *app, GeneColumns *columns) {
    add_outcome_column(app, &significance_stage, write_by_q, columns);
}

void add_tail_truth_column(App *app, GeneColumns *columns) {
    add_outcome_column(app, &discoveries_stage, write_in_tail, columns);
}

void explain_truth_column(const App *app, Text *page) {
    if (app_truth(app)->changed)
        text_add(page, "Truth\tAt q ≤ 0.05, a true or a false discovery, a real change that is "
                       "missed, or a gene that stays the same; f lists each kind. Without q, real "
                       "marks the genes that change\n");
}
