#include "ui/tui/views/wald/pane.h"

#include "plots/figures/wald.h"
#include "src/base/number.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/widgets/gene_pane.h"

enum { TABLE_WIDTH = 26, TABLE_ROWS = ROUND_THRESHOLDS + 2, LOWEST_PLOT = 12, GAP = 2 };

typedef struct {
    const Stage *stage;
    ParameterId knob;
    const char *title;
} TableSource;

static const TableSource sources[] = {
    {&sam_stage, PARAMETER_SAM_DELTA, "SAM Δ"},
    {&mmm_stage, PARAMETER_MMM_ALPHA, "MMM"},
};

static void draw_row(Rect line, TextInk ink, const char *threshold, const char *called,
                     const char *false_count, const char *fdr) {
    draw_cell(&line, 7, ALIGN_LEFT, ink, threshold);
    draw_cell(&line, 7, ALIGN_RIGHT, ink, called);
    draw_cell(&line, 7, ALIGN_RIGHT, ink, false_count);
    draw_cell(&line, 5, ALIGN_RIGHT, ink, fdr);
}

static void draw_calls(Rect line, Calls calls, bool current) {
    AUTO_ARENA Arena scratch = {0};
    const char *fdr = calls.fdr > 0 && calls.fdr < 0.01
                          ? "<1%"
                          : arena_printf(&scratch, "%.0f%%", 100 * calls.fdr);
    draw_row(
        line, current ? INK_REVERSE : INK_PLAIN,
        arena_printf(&scratch, "%s%s", current ? ">" : " ", number_short(calls.threshold, 3).text),
        arena_printf(&scratch, "%zu", calls.called),
        arena_printf(&scratch, "%.*f", calls.false_count < 1000, calls.false_count),
        calls.called > 0 ? fdr : "–");
}

/* The argument is a source's index times TABLE_ROWS, plus the row. */
static void click_threshold(App *app, int argument, int y, int x) {
    (void)y;
    (void)x;
    TableSource source = sources[argument / TABLE_ROWS];
    const Procedure *procedure = app_result(app, source.stage);
    size_t row = (size_t)argument % TABLE_ROWS;
    app->knob = source.knob;
    if (procedure && row < procedure->table.count)
        app_set(app, source.knob, number_value(procedure->table.rows[row].threshold));
}

/* Where the rows do not all fit, those around the current one. */
static void draw_table(App *app, Rect area, int which) {
    DIMMING_SCOPE;
    const Procedure *procedure = app_result(app, sources[which].stage);
    draw_row(cut_top(&area, 1), INK_BOLD, sources[which].title, "called", "false", "FDR");
    if (!procedure)
        return;
    const ThresholdTable *table = &procedure->table;
    int count = (int)table->count, current = (int)table->current;
    int first = max_int(0, min_int(current - area.height / 2, count - area.height));
    for (int row = first; row < count && area.height > 0; row++) {
        Rect line = cut_top(&area, 1);
        app_hot_spot(app, line, click_threshold, which * TABLE_ROWS + row);
        draw_calls(line, table->rows[row], row == current);
    }
}

static bool fits_side_by_side(Rect area) {
    return area.width > 2 * TABLE_WIDTH + GAP;
}

static int tables_height(Rect area) {
    return fits_side_by_side(area) ? TABLE_ROWS : 2 * TABLE_ROWS;
}

static void draw_tables(App *app, Rect pane) {
    Rect area = pane_open(pane, "Genes called at each threshold", "v next");
    bool side_by_side = fits_side_by_side(area);
    cut_left(&area, area.width > TABLE_WIDTH);
    draw_table(app,
               side_by_side ? cut_left(&area, TABLE_WIDTH + GAP)
                            : cut_top(&area, min_int(area.height / 2, TABLE_ROWS)),
               0);
    draw_table(app, area, 1);
}

static Panel *build_panel(const Analysis *analysis, WaldPane pane, double lambda,
                          Context *context) {
    Figure *figure = figure_new(NULL, context);
    if (pane == PANE_LAMBDA)
        return figure_add_lambda(figure, analysis_peek(analysis, &wald_choice_stage), lambda, true,
                                 context);
    const WaldNull *null = analysis_peek(analysis, &wald_null_stage);
    const Procedure *procedure =
        analysis_peek(analysis, pane == PANE_SAM ? &sam_stage : &mmm_stage);
    if (pane == PANE_SAM)
        return figure_add_sam(figure, null, procedure->calls, true, context);
    return figure_add_null(figure, null, analysis_peek(analysis, &wald_mixture_stage),
                           procedure->calls, true, context);
}

static void draw_plot(App *app, Rect area, WaldPane pane) {
    static const Stage *const stages[PANE_COUNT] = {
        [PANE_SAM] = &sam_stage, [PANE_NULL] = &mmm_stage, [PANE_LAMBDA] = &wald_choice_stage};
    if (!stages[pane]) {
        draw_gene_pane(app, area);
        return;
    }
    const Analysis *analysis = app_holding(app, stages[pane]);
    if (!analysis)
        return;
    AUTO_CONTEXT Context context = {0};
    double lambda = app_value(app, PARAMETER_LAMBDA).number;
    pane_draw_panel(area, build_panel(analysis, pane, lambda, &context), "v next  g plot",
                    &context);
}

bool wald_pane_holds_both(Rect area) {
    Rect inside = pane_inside(area);
    return inside.height > tables_height(inside) + LOWEST_PLOT;
}

void wald_pane_draw(App *app, Rect area, WaldPane pane) {
    if (area.width <= 0)
        return;
    if (wald_pane_holds_both(area)) {
        draw_tables(app, pane_cut_bottom(&area, tables_height(pane_inside(area))));
    } else if (pane == PANE_THRESHOLDS) {
        draw_tables(app, area);
        return;
    }
    draw_plot(app, area, pane);
}
