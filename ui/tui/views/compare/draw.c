/* The two faces of the Compare view: genes on the left, and what sums them up on the right. */
#include "plots/figures/comparison.h"
#include "src/stages/ranking/summary.h"
#include "ui/tables/agreement.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/compare/parts.h"
#include "ui/tui/widgets/gene_pane.h"
#include "ui/tui/widgets/ranked_genes.h"

#include <string.h>

enum { NARROWEST_TABLE = 38, NARROWEST_PANE = 34, LOWEST_PLOT = 7, ROOM_FOR_GENE = 26 };
enum { PANE_POINTS = 600, MOST_RANK_COLUMNS = 10, RANK_DIGITS = 7 };

static Rect cut_pane(Rect *area) {
    if (area->width < NARROWEST_TABLE + NARROWEST_PANE)
        return (Rect){0};
    return pane_cut_right(area, max_int(NARROWEST_PANE, area->width * 9 / 20));
}

/* In a tall pane, the selected gene's profile goes at the bottom. */
static void cut_gene_pane(App *app, Rect *pane) {
    if (pane->height >= ROOM_FOR_GENE)
        draw_gene_pane(app, cut_bottom(pane, min_int(pane->height * 2 / 5, 18)));
}

static void draw_table(App *app, Rect pane, const char *title, GeneColumns columns) {
    add_profile_column(app, &columns);
    add_description_column(&columns, app_data(app));
    gene_table_draw(app, gene_table_open(pane, title), columns, "");
}

static void add_change_column(App *app, GeneColumns *columns, int priority) {
    DIMMING_SCOPE;
    const GeneSummaries *summaries = app_result(app, &summary_stage);
    add_column(columns, change_column(summaries ? summaries->change : NULL, priority));
}

static GeneColumn ranks_column(const char *title, const double *ranks, int priority) {
    GeneColumn column = number_column(title, ranks, RANK_DIGITS, priority);
    column.width = 4;
    return column;
}

/* NULL, having said so, until the stage has a result. */
static const Analysis *holding(App *app, Rect area, const Stage *stage) {
    const Results *results = &app->document->results;
    const Analysis *analysis = app_holding(app, stage);
    if (!analysis && !results_failure(results))
        draw_text(&area, INK_DIM, " Working…");
    return analysis;
}

static GeneColumn score_column(const char *side, Measure score, Context *context) {
    const char *title = arena_printf(&context->memory, "%s: %s", side, score.label);
    return number_column(title, score.values, strcmp(score.label, "MB") == 0 ? -2 : 3, 4);
}

void draw_comparison(App *app, Rect area) {
    const Analysis *analysis = holding(app, area, &comparison_stage);
    if (!analysis)
        return;
    const Comparison *comparison = analysis_peek(analysis, &comparison_stage);
    Rect pane = cut_pane(&area);
    AUTO_CONTEXT Context context = {0};
    GeneColumns columns = {0};
    add_column(&columns, ranks_column("In A", comparison->first.ranks, 0));
    add_column(&columns, ranks_column("In B", comparison->second.ranks, 0));
    add_fitting_names(&columns, comparison->ranking->data);
    add_change_column(app, &columns, 2);
    add_column(&columns, score_column("A", comparison->first.score, &context));
    add_column(&columns, score_column("B", comparison->second.score, &context));
    draw_table(app, area, "Genes, the most disputed first", columns);

    cut_gene_pane(app, &pane);
    Panel *panel = figure_add_ranks(figure_new(NULL, &context), comparison, PANE_POINTS,
                                    app_selected_gene(app), &context);
    if (panel) {
        panel->x.label = "Rank in A";
        panel->y.label = "Rank in B";
    }
    panel_hide_legend(panel);
    draw_panel(pane_open(pane, "Both ranks of each gene", "c against  v sweep"), panel, &context);
}

static void draw_sweep_line(Rect line, TextInk ink, const char *sign, const char *const cells[5]) {
    static const int widths[] = {7, 7, 7, 7, 6};
    draw_text(&line, ink, sign);
    for (size_t i = 0; i < COUNT_OF(widths); i++)
        if (cells[i])
            draw_cell(&line, widths[i], ALIGN_RIGHT, ink, cells[i]);
}

static void draw_sweep_rows(Rect area, const Sweep *sweep, Context *context) {
    bool of_nu = sweep->parameter == PARAMETER_NU;
    Rect above = cut_top(&area, 1);
    cut_left(&above, of_nu ? 15 : 8);
    draw_text(&above, INK_BOLD, "   Correlation");
    draw_sweep_line(cut_top(&area, 1), INK_BOLD, " ",
                    (const char *[]){parameter_label(sweep->parameter), of_nu ? "Moder." : NULL,
                                     "all", "top", "Kept"});
    for (size_t i = 0; i < sweep->row_count; i++) {
        const SweepRow *row = &sweep->rows[i];
        NumberText value = number_short(row->value, 3);
        NumberText all = correlation_text(row->agreement.spearman);
        NumberText top = correlation_text(row->agreement.spearman_top);
        bool in_use = i == sweep->row_in_use;
        draw_sweep_line(
            cut_top(&area, 1), in_use ? INK_ACCENT : INK_PLAIN, in_use ? "→" : " ",
            (const char *[]){
                value.text,
                of_nu ? arena_printf(&context->memory, "%.0f%%", row->moderation) : NULL, all.text,
                top.text, arena_printf(&context->memory, "%zu", row->agreement.shared)});
    }
}

static TextInk write_holds(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    bool holds = sweep_holds(column->user_data, gene);
    text_add(cell, holds ? "✓" : "✗");
    return holds ? COLOUR_BLUE : COLOUR_VERMILION;
}

static GeneColumns sweep_columns(App *app, const Sweep *sweep, Context *context) {
    GeneColumns columns = {0};
    add_column(&columns, ranks_column("Rank", sweep->ranking->ranks, 0));
    add_fitting_names(&columns, sweep->ranking->data);
    add_change_column(app, &columns, 2);
    add_column(&columns, ranks_column("Best", sweep->best, 0));
    add_column(&columns, ranks_column("Worst", sweep->worst, 0));
    add_column(&columns, (GeneColumn){.title = "Holds",
                                      .priority = 1,
                                      .write = write_holds,
                                      .user_data = sweep,
                                      .alignment = ALIGN_CENTRE});
    for (size_t i = 0; i < sweep->row_count && sweep->row_count <= MOST_RANK_COLUMNS; i++) {
        const char *title =
            arena_printf(&context->memory, "at %s", number_short(sweep->rows[i].value, 3).text);
        bool is_end = i == 0 || i + 1 == sweep->row_count;
        if (i != sweep->row_in_use)
            add_column(&columns, ranks_column(title, sweep->rows[i].ranks, is_end ? 6 : 7));
    }
    return columns;
}

void draw_sweep(App *app, Rect area) {
    const Analysis *analysis = holding(app, area, &sweep_stage);
    if (!analysis)
        return;
    const Sweep *sweep = analysis_peek(analysis, &sweep_stage);
    AUTO_CONTEXT Context context = {0};
    Rect pane = cut_pane(&area);
    if (pane.width == 0)
        pane = cut_top(&area, min_int((int)sweep->row_count + 2, area.height / 2));
    draw_table(app, area, "The top genes", sweep_columns(app, sweep, &context));
    Rect rows = (panes_are_framed() ? pane_cut_top : cut_top)(&pane, (int)sweep->row_count + 2);
    draw_sweep_rows(pane_open(rows, "Agreement at each value", "v compare"), sweep, &context);
    cut_gene_pane(app, &pane);
    if (pane.height < LOWEST_PLOT)
        return;
    Panel *panel = figure_add_ranges(figure_new(NULL, &context), sweep, PANE_POINTS,
                                     app_selected_gene(app), &context);
    panel_hide_legend(panel);
    draw_panel(pane_open(pane, "How far each rank moves", NULL), panel, &context);
}
