/* Genes ranked by the robust Wald score, with the calls of SAM and MMM. */
#include "src/stages/wald/stages.h"

#include "src/stages/ranking/few_subjects.h"
#include "ui/tui/questions/picker.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/wald/pane.h"
#include "ui/tui/widgets/finding.h"
#include "ui/tui/widgets/gene_pane.h"
#include "ui/tui/widgets/ranked_genes.h"

#include <string.h>

typedef struct {
    WaldPane pane;
    bool tables_in_sight; /* under every plot, as last drawn */
} WaldViewState;

static WaldViewState *state_of(const App *app) {
    return app_view_state(app, VIEW_WALD);
}

static void stages(App *app, WantedStages *wanted) {
    /* First, or another view's ranking would stand in where there can be no Wald score. */
    want(wanted, &wald_score_stage);
    ranked_stages(app, wanted);
    want(wanted, &sam_stage);
    want(wanted, &mmm_stage);
    want(wanted, &q_floor_stage);
    if (state_of(app)->pane == PANE_LAMBDA)
        want(wanted, &wald_choice_stage);
}

static void knobs(App *app, Knobs *knobs) {
    add_knob(knobs, PARAMETER_LAMBDA);
    add_knob(knobs, PARAMETER_SAM_DELTA);
    add_knob(knobs, PARAMETER_MMM_ALPHA);
    fold_further_knobs(knobs);
    add_knob(knobs, PARAMETER_LAMBDA_RULE);
    add_knob(knobs, PARAMETER_STATISTIC);
    ranked_add_selection_knobs(app, knobs);
    const Dataset *data = app_data(app);
    static const ParameterId of_times[] = {PARAMETER_BASELINE, PARAMETER_CONTRAST};
    for (size_t i = 0; i < COUNT_OF(of_times); i++)
        if (!data || data->time_count > 1 || app_settings(app)->values[of_times[i]].text)
            add_knob(knobs, of_times[i]);
    add_knob(knobs, PARAMETER_DRAWS);
}

typedef struct {
    const Procedure *sam, *mmm; /* NULL until they arrive */
} Verdicts;

static TextInk write_calls(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const Verdicts *verdicts = column->user_data;
    text_add(cell, verdicts->sam && procedure_calls(verdicts->sam, gene) ? "S " : "  ");
    text_add(cell, verdicts->mmm && procedure_calls(verdicts->mmm, gene) ? "M" : " ");
    return COLOUR_VERMILION;
}

/* Fills `verdicts`, which must outlast the column. */
static void add_calls_column(App *app, GeneColumns *columns, Verdicts *verdicts) {
    DIMMING_SCOPE;
    *verdicts = (Verdicts){app_result(app, &sam_stage), app_result(app, &mmm_stage)};
    add_column(
        columns,
        (GeneColumn){.title = "Call", .width = 4, .write = write_calls, .user_data = verdicts});
}

/* It takes some room from the q that cannot be small, and so is short. */
static void add_mb_column(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    const QFloor *floor = app_result(app, &q_floor_stage);
    if (!floor || !floor->answer.tests.q)
        return;
    for (size_t i = 0; i < columns->count; i++)
        if (strcmp(columns->columns[i].title, "q") == 0)
            columns->columns[i].width = 4;
    GeneColumn column = number_column("MB q", floor->answer.tests.q, 2, 1);
    column.width = 7;
    add_column(columns, column);
}

static void draw(App *app, Rect area) {
    if (!app_result(app, &ranking_stage))
        return;
    Verdicts verdicts;
    GeneColumns columns = ranked_columns(app);
    GeneColumn profile = columns.columns[--columns.count];
    add_calls_column(app, &columns, &verdicts);
    add_mb_column(app, &columns);
    add_column(&columns, profile);
    add_description_column(&columns, app_data(app));
    Rect pane = ranked_cut_pane(&area, &columns);
    gene_table_draw(app, gene_table_open(area, "Genes by Wald score"), columns,
                    ranked_genes(app) ? "No gene passes the filter." : "");
    state_of(app)->tables_in_sight = wald_pane_holds_both(pane);
    wald_pane_draw(app, pane, state_of(app)->pane);
}

/* The counts stay in sight while the pane shows a plot. */
static void knob_note(App *app, ParameterId id, Text *text) {
    if (id != PARAMETER_SAM_DELTA && id != PARAMETER_MMM_ALPHA)
        return;
    const Procedure *procedure =
        app_result(app, id == PARAMETER_SAM_DELTA ? &sam_stage : &mmm_stage);
    if (procedure)
        text_printf(text, "calls %zu", procedure->calls.called);
}

static const char *knob_effect(App *app, ParameterId id) {
    (void)app;
    if (id == PARAMETER_LAMBDA)
        return "The curve counts how many of the best 100 at auto stay there. A small λ_w favours "
               "quiet genes, and a large one large changes. The order, q and the calls all follow "
               "it.";
    if (id == PARAMETER_SAM_DELTA || id == PARAMETER_MMM_ALPHA)
        return "It only decides where the list is cut, so the order and q stay. Watch the column "
               "Call.";
    return NULL;
}

/* "0 genes change (q ≤ 0.05)" would read as a finding where no gene could have reached it. */
static void finding(App *app, Text *text) {
    const QFloor *floor = app_result(app, &q_floor_stage);
    if (!floor || !app_data(app))
        return;
    if (floor->least_q == 0) {
        ranked_finding(app, text);
        return;
    }
    const Significance *own = app_result(app, &significance_stage);
    size_t by_wald = own ? count_called(own->q, app_data(app)->gene_count) : 0;
    size_t by_mb = floor->answer.called;
    bool is_in_reach = own && floor->least_q <= USUAL_Q;
    if (by_wald > 0 || is_in_reach)
        text_printf(text, "%zu gene%s Wald q ≤ %g (%s allow none under %.2g); ", by_wald,
                    by_wald == 1 ? " has" : "s have", USUAL_Q, floor->cause, floor->least_q);
    else
        text_printf(text, "With %s no Wald q can be under %.2g; ", floor->cause, floor->least_q);
    if (!floor->answer.tests.q)
        text_add(text, "1 shows a test with no such floor");
    else if (by_wald > 0 || is_in_reach)
        text_printf(text, "%zu by MB q", by_mb);
    else
        text_printf(text, "%zu gene%s MB q ≤ %g", by_mb, by_mb == 1 ? " has" : "s have", USUAL_Q);
    if (floor->answer.tests.q)
        text_add(text, OPTIONAL_CLAUSE ", which is the scaled MB's for the same question");
}

/* Or a column of equal q would look like a fault. */
static void add_floor_status(App *app, Text *text) {
    const Analysis *analysis = app_holding(app, &significance_stage);
    const WaldNull *null = analysis ? analysis_peek(analysis, &wald_null_stage) : NULL;
    size_t gene = app_selected_gene(app);
    if (!null || gene == NO_INDEX)
        return;
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    /* A floor too high for any call is in the finding. */
    if (tests->q[gene] <= fmin(1.01 * wald_least_q(null), USUAL_Q))
        text_printf(text, "%s%zu shuffles allow no smaller q", text->length ? " · " : "",
                    null->pattern_count);
}

static void status(App *app, Text *text) {
    ranked_status(app, text);
    if (app->has_changed) /* what was recomputed needs the room */
        return;
    add_floor_status(app, text);
    text_printf(text, "%sS, M: called by SAM, by the mixture (MMM)", text->length ? " · " : "");
}

static bool offers(ParameterId id, size_t choice) {
    if (id == PARAMETER_TEST)
        return choice == TEST_AUTO || wald_answers((TestId)choice);
    return id != PARAMETER_STATISTIC || statistic_has((StatisticId)choice, HAS_THRESHOLDS);
}

static Settings narrow(Settings settings) {
    if (!statistic_has(statistic_set_in(&settings), HAS_THRESHOLDS))
        settings.values[PARAMETER_STATISTIC] = number_value(statistic_with(HAS_THRESHOLDS));
    return settings;
}

static void next_pane(App *app, int direction) {
    WaldViewState *state = state_of(app);
    /* With the tables in sight, the first two panes look alike. */
    if (state->tables_in_sight && state->pane == PANE_THRESHOLDS)
        state->pane = PANE_GENE;
    do
        state->pane = (WaldPane)(((int)state->pane + PANE_COUNT + direction) % PANE_COUNT);
    while (state->tables_in_sight && state->pane == PANE_THRESHOLDS);
}

static const Action actions[] = {
    {"v", "Next pane: thresholds, gene, SAM plot, null scores, λ_w curve", next_pane, 1, "v pane"},
    {"V", "Previous pane", next_pane, -1, NULL},
    QUESTION_ACTION,
    {0},
};

static const char legend[] =
    "W\tThe ordinary Wald statistic: w without the ridge λ_w\n"
    "Call\tS where SAM calls the gene at Δ, and M where the mixture (MMM) does at its level\n"
    "MB q\tThe Genes view's q for the same question, shown where there are too few subjects for a "
    "small Wald q\n"
    "called\tHow many genes each threshold of SAM or MMM calls\n"
    "false, FDR\tHow many of those are expected by chance, and their share\n";

const View wald_view = {
    .title = "Wald",
    .summary = "Genes ranked by the robust Wald score of Guo et al., with SAM and MMM",
    .legend = legend,
    .output = &rank_output,
    .plots = (const PlotKind *const[]){&gene_plot, &sam_plot, &null_plot, &lambda_plot, NULL},
    .actions = actions,
    .state_size = sizeof(WaldViewState),
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .genes = ranked_genes,
    .finding = finding,
    .status = status,
    .knob_note = knob_note,
    .knob_effect = knob_effect,
    .offers = offers,
    .narrow = narrow,
    .own_knob = PARAMETER_STATISTIC,
};
