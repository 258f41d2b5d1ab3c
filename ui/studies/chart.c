#include "ui/studies/chart.h"

#include "src/base/list.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

typedef struct {
    const StudyChart *chart;
    const Listing *table;
    const char **titles; /* of each row's panel */
    double *x, *y;       /* room for one trace */
    const char **x_names;
    Arena *scratch;
} Charting;

static const char *cell_text(const Charting *charting, const char *key, size_t row) {
    const Column *column = listing_find(charting->table, key);
    return column->kind == COLUMN_TEXT
               ? column->texts[row]
               : arena_printf(charting->scratch, "%.10g", column->numbers[row]);
}

static const char *row_title(const Charting *charting, size_t row) {
    const char *title = "", *rest = charting->chart->title;
    for (const char *open; (open = strchr(rest, '{')) && !charting->scratch->failed;) {
        size_t length = strcspn(open + 1, "}");
        const char *key = arena_copy_bytes(charting->scratch, open + 1, length);
        title = arena_printf(charting->scratch, "%s%.*s%s", title, (int)(open - rest), rest,
                             *key ? cell_text(charting, key, row) : "");
        rest = open + length + 2;
    }
    return arena_printf(charting->scratch, "%s%s", title, rest);
}

static bool is_chosen(const Charting *charting, RowChoice only, size_t row) {
    return !only.key || strcmp(cell_text(charting, only.key, row), only.cell) == 0;
}

static void add_trace(const Charting *charting, const Trace *trace, const char *title,
                      Panel *panel) {
    const Column *x = listing_find(charting->table, trace->x ? trace->x : charting->chart->x.key);
    const Column *y = listing_find(charting->table, trace->y);
    if (!y)
        return;
    size_t count = 0;
    for (size_t row = 0; row < charting->table->row_count; row++) {
        if (strcmp(charting->titles[row], title) != 0 || !is_chosen(charting, trace->only, row))
            continue;
        charting->x_names[count] = x->kind == COLUMN_TEXT ? x->texts[row] : NULL;
        charting->x[count] = x->kind == COLUMN_TEXT ? (double)count : x->numbers[row];
        charting->y[count++] = y->numbers[row];
    }
    if (x->kind == COLUMN_TEXT)
        panel_ticks(panel, AXIS_X, NULL, charting->x_names, count);
    if (trace->drawn != DRAWN_POINTS)
        panel_line(panel, charting->x, charting->y, count, trace->style);
    if (trace->drawn != DRAWN_LINE)
        panel_points(panel, charting->x, charting->y, count, trace->style);
}

/* Of all that the chart's traces could draw along an axis. */
static Extent drawn_extent(const Charting *charting, AxisId axis) {
    const StudyChart *chart = charting->chart;
    Extent extent = {NAN, NAN};
    for (const Trace *trace = chart->traces; trace < chart->traces + MOST_TRACES && trace->y;
         trace++) {
        const char *x_key = trace->x ? trace->x : chart->x.key;
        const Column *column = listing_find(charting->table, axis == AXIS_X ? x_key : trace->y);
        for (size_t row = 0; column && row < charting->table->row_count; row++)
            extent = (Extent){fmin(extent.low, column->numbers[row]),
                              fmax(extent.high, column->numbers[row])};
    }
    return extent;
}

static void set_axis(const Charting *charting, AxisId id, const ChartAxis *axis, Panel *panel) {
    static const double MARGIN = 0.04;
    Extent data = axis->is_shared ? drawn_extent(charting, id) : (Extent){NAN, NAN};
    double margin = MARGIN * (data.high - data.low);
    panel_range(panel, id, axis->from_zero ? 0 : data.low - margin,
                axis->high != 0 ? axis->high : data.high + margin);
    if (axis->log)
        panel_log_scale(panel, id);
}

static void add_guide(const Charting *charting, Panel *panel) {
    ChartGuide guide = charting->chart->guide;
    Style style = guide.style ? *guide.style : (Style){.colour = COLOUR_GREY, .dash = DASH_DOTTED};
    if (guide.kind == GUIDE_LEVEL)
        panel_rule_y(panel, guide.level, style);
    if (guide.kind != GUIDE_DIAGONAL)
        return;
    double ends[] = {0, drawn_extent(charting, AXIS_X).high};
    panel_line(panel, ends, ends, COUNT_OF(ends), style);
}

Figure *chart_figure(const char *title, size_t columns, Context *context) {
    Figure *figure = figure_new(title, context);
    if (figure)
        figure->columns = columns;
    return figure;
}

void chart_add(Figure *figure, const StudyChart *chart, const Listing *table, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t rows = table->row_count;
    Charting charting = {chart,
                         table,
                         ARENA_NEW(&scratch, const char *, rows),
                         ARENA_NEW(&scratch, double, rows),
                         ARENA_NEW(&scratch, double, rows),
                         ARENA_NEW(&scratch, const char *, rows),
                         &scratch};
    List titles = {0};
    for (size_t row = 0; row < rows && !scratch.failed; row++) {
        charting.titles[row] = row_title(&charting, row);
        list_append_once(&titles, charting.titles[row], context);
    }
    for (size_t i = 0; i < titles.count && !scratch.failed; i++) {
        Panel *panel = figure_add_panel(figure, titles.items[i], chart->x.label, chart->y.label);
        set_axis(&charting, AXIS_X, &chart->x, panel);
        set_axis(&charting, AXIS_Y, &chart->y, panel);
        add_guide(&charting, panel);
        for (size_t t = 0; t < MOST_TRACES && chart->traces[t].y; t++)
            add_trace(&charting, &chart->traces[t], titles.items[i], panel);
    }
    context->memory.failed |= scratch.failed;
}
