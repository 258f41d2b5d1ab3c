#include "ui/tui/views/discoveries/draw.h"

#include "plots/figures/discoveries.h"
#include "src/stages/false_discoveries/stages.h"
#include "ui/tables/false_discoveries.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/ranked_genes.h"
#include "ui/tui/widgets/sparkline.h"
#include "ui/tui/widgets/truth_column.h"

enum { NARROWEST_PLOT = 24, WIDEST_LEFT = 72, GRID_PLOT_WIDTH = 44, ROOMY_PLOT_HEIGHT = 11 };
enum { ROOM_FOR_BOTH_RANGES = 110, ROOM_FOR_STACKING = 30, NARROWEST_GENES = 33, USUAL_TABLE = 44 };
enum { LOWEST_TITLED_PLOT = 7, ROOM_FOR_KNOBS = 36 };
enum { MOST_BARS = 24, WIDEST_MEAN = 12 };

/* `bounds` may be NULL. */
static EstimateTable fitting_table(const Discoveries *found, const ListBound *bounds,
                                   Arena *memory) {
    EstimateTable table = estimate_table(found, bounds, memory);
    if (screen_rect().width < ROOM_FOR_BOTH_RANGES + ROOM_FOR_KNOBS * panes_are_framed())
        estimate_table_drop(&table, ESTIMATE_INNER_RANGE);
    return table;
}

/* Up to the last column, which has the lists. */
static int width_before_lists(const EstimateTable *table, int gap) {
    return 1 + table->widths[0] + estimate_trouble_width(table, gap);
}

static int estimates_width(App *app, int gap) {
    DIMMING_SCOPE;
    AUTO_ARENA Arena scratch = {0};
    const Discoveries *found = app_result(app, &discoveries_stage);
    EstimateTable table = found
                              ? fitting_table(found, app_result(app, &list_bounds_stage), &scratch)
                              : (EstimateTable){0};
    return width_before_lists(&table, gap) + gap + table.widths[ESTIMATE_COLUMNS - 1];
}

static TextInk row_ink(size_t row) {
    if (row == 0)
        return INK_UNDERLINE;
    return estimator_shown_at(row - 1) == ESTIMATOR_ADJUSTED ? INK_BOLD : INK_PLAIN;
}

static void draw_lists(App *app, Rect area, const Discoveries *found, int gap) {
    AUTO_ARENA Arena scratch = {0};
    EstimateTable table = fitting_table(found, app_result(app, &list_bounds_stage), &scratch);
    for (size_t row = 0, last = ESTIMATE_COLUMNS - 1; row <= ESTIMATOR_COUNT; row++) {
        Rect line = cut_top(&area, 1);
        if (table.cells[row][last])
            draw_cell(&line, gap + table.widths[last], ALIGN_RIGHT, row_ink(row),
                      table.cells[row][last]);
    }
}

static void draw_estimates(App *app, Rect area, const Discoveries *found) {
    AUTO_ARENA Arena scratch = {0};
    EstimateTable table = fitting_table(found, NULL, &scratch);
    int gap = estimates_width(app, 2) <= area.width ? 2 : 1;
    Rect rows = cut_left(&area, width_before_lists(&table, gap));
    for (size_t row = 0; row <= ESTIMATOR_COUNT; row++) {
        Rect line = cut_top(&rows, 1);
        TextInk ink = row_ink(row);
        cut_left(&line, 1);
        /* The names double as the legend of a plot too small for its own. */
        TextInk colour = row > 0 ? estimator_style(estimator_shown_at(row - 1)).colour : INK_PLAIN;
        draw_cell(&line, table.widths[0], ALIGN_LEFT, ink | colour, table.cells[row][0]);
        if (table.trouble[row])
            draw_cell(&line, estimate_trouble_width(&table, gap), ALIGN_RIGHT, INK_NOTICE,
                      table.trouble[row]);
        for (size_t c = 1; c + 1 < ESTIMATE_COLUMNS; c++)
            if (table.cells[row][c])
                draw_cell(&line, gap + table.widths[c], ALIGN_RIGHT, ink, table.cells[row][c]);
    }
    /* Last, since the lists are the slowest to come. */
    draw_lists(app, area, found, gap);
}

/* A bar for each sample on one scale, or for as many of each group's as fit. */
static void draw_samples(const GeneColumn *column, size_t gene, Rect cell, TextInk ink) {
    const TwoGroups *two = column->user_data;
    const double *row = dataset_row(two->data, gene);
    double low = NAN, high = NAN;
    for (size_t g = 0; g < 2; g++)
        for (size_t i = 0; i < two->groups[g].count; i++) {
            low = fmin(low, row[two->groups[g].samples[i]]);
            high = fmax(high, row[two->groups[g].samples[i]]);
        }
    size_t samples = max_size(two->groups[0].count + two->groups[1].count, 2);
    size_t room = min_size(samples, (size_t)max_int(min_int(cell.width - 1, MOST_BARS), 2));
    size_t first_bars = min_size(max_size(room * two->groups[0].count / samples, 1), room - 1);
    for (size_t g = 0; g < 2; g++) {
        SampleGroup group = two->groups[g];
        size_t bars = min_size(g == 0 ? first_bars : room - first_bars, group.count);
        double means[MOST_BARS];
        for (size_t bar = 0; bar < bars; bar++) {
            size_t from = bar * group.count / bars, to = (bar + 1) * group.count / bars;
            means[bar] =
                group_mean(two->data, gene, (SampleGroup){NULL, group.samples + from, to - from});
        }
        draw_bars(&cell, means, bars, low, high, ink | group_style(two->data, group).colour);
        cut_left(&cell, 1);
    }
}

typedef struct {
    const Dataset *data;
    SampleGroup group;
} GroupOfData;

static TextInk write_mean(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const GroupOfData *of = column->user_data;
    double mean = group_mean(of->data, gene, of->group);
    text_printf(cell, fabs(mean) < 100 ? "%.2f" : "%.4g", mean);
    return INK_PLAIN;
}

static TextInk write_difference(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const TwoGroups *two = column->user_data;
    double change =
        group_mean(two->data, gene, two->groups[0]) - group_mean(two->data, gene, two->groups[1]);
    text_printf(cell, fabs(change) >= 0.095 && fabs(change) < 100 ? "%+.1f" : "%+.1g", change);
    return INK_PLAIN;
}

static void draw_genes(App *app, Rect pane) {
    Rect area = gene_table_open(pane, "Genes in the tail");
    const Analysis *analysis = app_holding(app, &tail_genes_stage);
    if (!analysis)
        return;
    const TwoGroups *two = analysis_peek(analysis, &two_groups_stage);
    const ZValues *values = analysis_peek(analysis, &z_stage);
    const TailRanking *ranking = analysis_peek(analysis, &tail_ranking_stage);
    GeneColumns columns = {0};
    add_column(&columns, number_column("Rank", ranking->ranks, 7, 0));
    columns.columns[0].width = 4;
    add_fitting_names(&columns, two->data);
    add_tail_truth_column(app, &columns);
    GeneColumn change = change_column(NULL, 1);
    change.write = write_difference;
    change.user_data = two;
    add_column(&columns, change);
    GeneColumn z = number_column("z", values->z, -2, 0);
    z.width = 5;
    add_column(&columns, z);
    GeneColumn q = number_column("q", ranking->q, 2, 2);
    q.width = 6;
    add_column(&columns, q);
    int bars = (int)min_size(two->groups[0].count + two->groups[1].count, MOST_BARS) + 1;
    add_column(&columns, (GeneColumn){.title = "Samples",
                                      .width = 7,
                                      .growth = max_int(bars - 7, 0),
                                      .priority = 2,
                                      .draw = draw_samples,
                                      .user_data = two});
    const GroupOfData groups[] = {{two->data, two->groups[0]}, {two->data, two->groups[1]}};
    for (size_t g = 0; g < 2 && area.width > WIDEST_LEFT - 10; g++) {
        const char *name = two->groups[g].name;
        add_column(&columns,
                   (GeneColumn){.title = name,
                                .width = min_int(max_int(screen_width(name), 6), WIDEST_MEAN),
                                .priority = 3,
                                .write = write_mean,
                                .user_data = &groups[g],
                                .alignment = ALIGN_RIGHT});
    }
    add_description_column(&columns, two->data);
    gene_table_draw(app, area, columns, "No gene is in the tail.");
}

/* Shares the area among the figure's panels, row by row. */
static void draw_grid(Rect area, Figure *figure, int columns, Context *context) {
    int rows = figure ? ((int)figure->panel_count + columns - 1) / columns : 0;
    for (Panel *panel = figure ? figure->panels : NULL; panel; rows--) {
        Rect strip = cut_top(&area, (area.height + rows - 1) / rows);
        for (int left = columns; left > 0 && panel; left--, panel = panel->next) {
            Rect cell = cut_left(&strip, panel->next ? strip.width / left : strip.width);
            cut_right(&cell, left > 1 && !panes_are_framed());
            pane_draw_panel(cell, panel, NULL, context);
        }
    }
}

static void draw_pane(App *app, Rect area, const Discoveries *found) {
    AUTO_CONTEXT Context context = {0};
    Figure *figure = figure_new(NULL, &context);
    int columns = area.width >= 2 * GRID_PLOT_WIDTH ? 2 : 1;
    int room = columns * max_int(area.height / ROOMY_PLOT_HEIGHT, 1);
    plot_z_with_null_genes(figure, found);
    plot_false_count(figure, found);
    size_t gene = app_selected_gene(app);
    if (room >= 3 && gene != NO_INDEX)
        plot_gene_by_group(figure, found, gene);
    if (room >= 4)
        plot_joint_counts(figure, found);
    /* One above the other, they would have no room for their titles. */
    bool is_low = area.height < 2 * LOWEST_TITLED_PLOT && area.width >= USUAL_TABLE;
    draw_grid(area, figure, room >= 4 ? columns : 1 + is_low, &context);
}

/* Cuts the plots and the estimates off the area. The genes come sooner than these. On a low screen
 * the estimates leave the rows to the genes, unless a lesson needs the plots more. */
static void draw_findings(App *app, Rect *area) {
    DIMMING_SCOPE;
    const Discoveries *found = app_result(app, &discoveries_stage);
    int table = max_int(estimates_width(app, 1), USUAL_TABLE) + 1 + pane_frame_width();
    Rect pane = {0}, estimates;
    if (screen_rect().height < ROOM_FOR_STACKING && !app->guide.draw &&
        area->width >= table + NARROWEST_GENES) {
        pane = pane_cut_right(area, max_int(table, area->width / 2));
        estimates = cut_top(&pane, 1 + ESTIMATOR_COUNT);
    } else {
        int left = max_int(table, min_int(area->width * 23 / 40, WIDEST_LEFT));
        if (area->width - left > NARROWEST_PLOT)
            pane = pane_cut_right(area, area->width - left);
        estimates = (area->height > 16 ? pane_cut_top : cut_top)(area, 1 + ESTIMATOR_COUNT);
    }
    if (found && pane.width > 0)
        draw_pane(app, pane, found);
    estimates = pane_open(estimates, "How many are there by chance", "v plots");
    if (found)
        draw_estimates(app, estimates, found);
}

void discoveries_draw(App *app, Rect area) {
    draw_findings(app, &area);
    draw_genes(app, area);
}

void discoveries_draw_plots(App *app, Rect area) {
    const Discoveries *found = app_result(app, &discoveries_stage);
    if (!found)
        return;
    AUTO_CONTEXT Context context = {0};
    Figure *figure = figure_new(NULL, &context);
    plot_z_with_null_genes(figure, found);
    if (area.height >= 2 * ROOMY_PLOT_HEIGHT - 4) {
        plot_gene_correlations(figure, found);
        plot_joint_counts(figure, found);
    }
    plot_false_count(figure, found);
    draw_grid(area, figure, 2, &context);
}
