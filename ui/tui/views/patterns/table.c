/* The Patterns view's table, and the heat map whose rows line up with it. */
#include "plots/figures/patterns/patterns.h"
#include "src/base/number.h"
#include "src/numerics/order.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/patterns/parts.h"
#include "ui/tui/widgets/ranked_genes.h"

enum { NARROWEST_HEAT = 24, NARROWEST_SIDE = 36, WIDEST_TILE = 8 };
enum { ROWS_SEARCHED_FOR_GAPS = 1000, MOST_BARS = 4 };
enum { ROWS_BEFORE_SCALE = 8 }; /* without its label, a tile could be anything */

size_t pattern_row_of(const PatternRows *rows, size_t gene) {
    GeneList list = rows->patterns->list;
    for (size_t distance = 0; distance <= list.count; distance++) {
        if (rows->near + distance < list.count && list.genes[rows->near + distance] == gene)
            return rows->near + distance;
        if (distance <= rows->near && rows->near - distance < list.count &&
            list.genes[rows->near - distance] == gene)
            return rows->near - distance;
    }
    return NO_INDEX;
}

static const Pattern *pattern_of(const GeneColumn *column, size_t gene) {
    const PatternRows *rows = column->user_data;
    return patterns_at(rows->patterns, pattern_row_of(rows, gene));
}

static TextInk write_group(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const PatternRows *rows = column->user_data;
    size_t row = pattern_row_of(rows, gene), group = patterns_group_at(rows->patterns, row);
    bool is_poor = patterns_fit_at(rows->patterns, row) < POOR_FIT;
    text_printf(cell, "%s%s", number_short(group == NO_INDEX ? NAN : (double)group + 1, 3).text,
                is_poor ? "?" : " ");
    return is_poor ? INK_NOTICE : group % 2 ? INK_PLAIN : INK_BOLD;
}

static TextInk write_fit(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const PatternRows *rows = column->user_data;
    double fit = patterns_fit_at(rows->patterns, pattern_row_of(rows, gene));
    if (isnan(fit))
        text_add(cell, "NA");
    else
        text_printf(cell, "%.2f", fit);
    return fit < POOR_FIT ? INK_NOTICE : INK_PLAIN;
}

static TextInk write_trend(const GeneColumn *column, size_t gene, int width, Text *cell) {
    TrendKind kind = pattern_of(column, gene)->trend.kind;
    const char *name = trend_name(kind);
    if (name && screen_width(name) > width)
        name = kind == TREND_TRANSIENT_UP ? "transient↑" : "transient↓";
    text_add(cell, name ? name : "NA");
    return INK_PLAIN;
}

static TextInk write_peak(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    const PatternRows *rows = column->user_data;
    const Dataset *data = rows->patterns->inspected->profiler->subset->data;
    text_add(cell, dataset_time_label(data, pattern_of(column, gene)->trend.peak_time, 4,
                                      &(NumberText){0}));
    return INK_PLAIN;
}

static TextInk write_change(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    double change = pattern_of(column, gene)->range;
    if (change >= 0.1 && change < 100)
        text_printf(cell, "%.2f", change);
    else
        text_add(cell, number_short(change, 2).text);
    return INK_PLAIN;
}

static void add_q_column(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    const Significance *tests = app_result(app, &significance_stage);
    GeneColumn q = number_column("q", tests ? tests->q : NULL, 2, 6);
    q.width = 7;
    if (!tests || tests->q)
        add_column(columns, q);
}

GeneColumns pattern_columns(App *app, const PatternRows *rows) {
    const Inspected *inspected = rows->patterns->inspected;
    const Ranking *ranking = app_result(app, &ranking_stage);
    GeneColumns columns = {0};
    add_column(&columns, number_column("Rank", ranking->ranks, 7, 2));
    columns.columns[0].width = 4;
    add_fitting_names(&columns, app_data(app));
    if (inspected->similar->similarity)
        add_column(&columns, number_column("Alike", inspected->similar->similarity, -3, 1));
    const GeneColumn described[] = {
        {"Group", .priority = inspected->similar->similarity ? 5 : 0, .write = write_group,
         .alignment = ALIGN_RIGHT},
        {"Fit", .priority = 5, .write = write_fit, .alignment = ALIGN_RIGHT},
        {"Trend", .width = 10, .priority = 2, .write = write_trend},
        {"When", .priority = 3, .write = write_peak, .alignment = ALIGN_RIGHT},
        {"Size", .priority = 4, .write = write_change, .alignment = ALIGN_RIGHT},
    };
    bool has_course = inspected->profiler->subset->time_count > 1;
    for (size_t i = 0; i < COUNT_OF(described); i++) {
        GeneColumn column = described[i];
        column.user_data = rows;
        bool needs_course = column.write == write_trend || column.write == write_peak;
        if (column.write == write_fit ? inspected->profiler->length > 1
                                      : has_course || !needs_course)
            add_column(&columns, column);
    }
    add_q_column(app, &columns);
    return columns;
}

/* What a canvas puts under the tiles, but with the whole width of the table to say it in. */
static void draw_heat_scale(Rect line, const Patterns *patterns, int room, Context *context) {
    HeatMap map =
        patterns_heat_map(patterns, 0, min_size(patterns->list.count, ROWS_SEARCHED_FOR_GAPS));
    size_t cells = map.grid.row_count * map.grid.column_count;
    bool has_gaps = any_missing(map.grid.values, cells);
    double steps[RAMP_STEPS];
    for (size_t i = 0; i < RAMP_STEPS; i++)
        steps[i] = map.low + (map.high - map.low) * ((double)i + 0.5) / RAMP_STEPS;
    map.grid = (ValueGrid){1, RAMP_STEPS, steps};
    Panel *panel = figure_add_panel(figure_new(NULL, context), NULL, NULL, NULL);
    panel_heat_map(panel, map);
    NumberText limit = number_short(patterns->heat.limit, 2);
    Rect high = cut_right(&line, screen_width(limit.text) + 2), ramp = cut_right(&line, RAMP_STEPS);
    draw_printf(&high, INK_DIM, " +%s", limit.text);
    draw_panel(ramp, panel, context);
    Rect low = cut_right(&line, screen_width(limit.text) + 4);
    draw_printf(&low, INK_DIM, "  -%s", limit.text);
    if (has_gaps)
        draw_text(&line, INK_DIM, "  × no value");
    const char *label = map.scale_label;
    if (patterns->heat.column_count > (size_t)room)
        label = arena_printf(&context->memory, "%s; columns averaged", label);
    draw_cell(&line, line.width, ALIGN_RIGHT, INK_DIM, label);
}

/* The bars that can be read at this width, with the times last: they are on the table's heading. */
static HeatMap heading_bars(const Patterns *patterns, int room, int most, Context *context) {
    HeatMap map = patterns_heat_map(patterns, 0, 0);
    annotate_columns(&map, patterns, context);
    HeatBar *bars = ALLOCATE(context, HeatBar, map.column_bar_count);
    const HeatBar *times = NULL;
    size_t count = 0;
    for (size_t i = 0; bars && i < map.column_bar_count; i++) {
        const HeatBar *bar = &map.column_bars[i];
        if (bar->kind == BAR_OF_TIMES)
            times = bar;
        else if ((int)count + 1 < most &&
                 (bar->kind == BAR_OF_CONDITIONS ||
                  bar_run_count(bar, map.grid.column_count) <= (size_t)room))
            bars[count++] = *bar;
    }
    if (times)
        bars[count++] = *times;
    map.column_bars = bars;
    map.column_bar_count = count;
    return map;
}

static void draw_heat_rows(App *app, Rect area, const Patterns *patterns, const HeatMap *heading,
                           Context *context) {
    size_t first = app->document->first_shown[app->view];
    cut_top(&area, heading->column_bar_count == 0);
    for (size_t row = first; row < patterns->list.count && area.height > 0; row++) {
        HeatMap map = row == first ? *heading : patterns_heat_map(patterns, row, 1);
        map.grid = patterns_heat_map(patterns, row, 1).grid;
        Panel *panel = figure_add_panel(figure_new(NULL, context), NULL, NULL, NULL);
        panel_heat_map(panel, map);
        draw_panel(cut_top(&area, 1 + (int)map.column_bar_count), panel, context);
    }
}

void draw_table_with_heat(App *app, Rect *area, GeneColumns columns, const Patterns *patterns) {
    AUTO_CONTEXT Context context = {0};
    int length = (int)min_size(patterns->heat.column_count, 1000);
    int full = gene_table_width(&columns, 6);
    int roomy = min_int(length * (length > 16 ? 2 : 4), area->width / 2);
    bool of_samples = patterns->heat.layout == COLUMNS_SAMPLES;
    if (of_samples)
        roomy = max_int(roomy, length);
    int width = area->width - full - roomy >= NARROWEST_SIDE ? full + roomy : area->width;
    Rect table = gene_table_open(cut_left(area, width), "Genes and their heat map");
    int room = max_int(width - full, min_int(NARROWEST_HEAT, width * 3 / 10));
    if (room < length)
        room = min_int(length, max_int(room, width * (of_samples ? 3 : 2) / 5));
    else
        room = length * min_int(room / length, WIDEST_TILE);

    if (table.height > ROWS_BEFORE_SCALE && app_genes(app))
        draw_heat_scale(cut_bottom(&table, 1), patterns, room, &context);
    Rect heat = cut_right(&table, room);
    cut_right(&table, 1); /* or a number would run into the tiles */
    HeatMap heading = heading_bars(patterns, room, min_int(table.height / 5, MOST_BARS), &context);
    for (size_t i = 0; i + 1 < heading.column_bar_count; i++) {
        Rect line = cut_top(&table, 1);
        draw_cell(&line, line.width, ALIGN_RIGHT, INK_DIM, heading.column_bars[i].name);
    }
    gene_table_draw(app, table, columns, NO_GENES);
    draw_heat_rows(app, heat, patterns, &heading, &context);
}
