/* Lays out the pages. */
#include "plots/gnuplot/script.h"

#include "plots/gnuplot/chart.h"
#include "plots/gnuplot/heat.h"

enum { WIDTH_FOR_LONG_NAMES = 680, A4_WIDTH = 595, A4_HEIGHT = 842 };

/* The height in points that lets every row of a heat map, or every named tick, be read. */
static double height_for_names(const Panel *panel, double width) {
    if (panel->heat_map)
        return heat_map_height(panel->heat_map, width) + (panel->note ? 2 * FONT_POINTS : 0);
    size_t names = panel->y.tick_count;
    return fmin(90 + fmin(11 * (double)names, fmax(620, 6 * (double)names)), 3100);
}

Paper paper_for(const Figure *figure, bool paged, bool is_text) {
    size_t count = max_size(figure->panel_count, 1);
    if (paged && figure->panels_per_page > 0)
        count = min_size(count, figure->panels_per_page);
    size_t columns = min_size(figure->columns, count);
    /* A grid meant for pages would make one picture absurdly tall. */
    if (columns == 0 || count > 8 * columns * columns)
        columns = count == 3 && !is_text ? 3 : (size_t)ceil(sqrt((double)count));
    Paper paper = {.columns = columns, .rows = (count + columns - 1) / columns, .is_text = is_text};
    if (is_text) {
        paper.width = fmax(80, 40 * (double)columns);
        paper.height = fmax(24, 16 * (double)paper.rows);
        return paper;
    }
    if (count < figure->panel_count && paper.rows > columns && columns <= 3 && paper.rows <= 5)
        return (Paper){A4_WIDTH, A4_HEIGHT, columns, .rows = paper.rows};
    double width = fmax(480 / sqrt((double)columns) - 20 * (columns > 1), 230);
    double height = paper.rows > 1 ? fmin(0.72 * width, 230) : fmax(0.68 * width, 230);
    for (const Panel *panel = figure->panels; panel; panel = panel->next) {
        height = fmax(height, height_for_names(panel, width));
        if (panel->has_long_names)
            width = panel->heat_map ? heat_map_width(panel->heat_map)
                                    : fmax(width, WIDTH_FOR_LONG_NAMES);
    }
    paper.width = round(width * (double)columns);
    paper.height = round(height * (double)paper.rows) + (figure->title ? 20 : 0);
    return paper;
}

/* The title, and one legend for the page if its panels all have the same. Returns their bottom. */
static double write_page_head(const Writer *writer, const char *title, Chart *charts, size_t count,
                              Box page) {
    double width = page.right - page.left, top = page.top;
    if (title)
        top = write_page_title(writer, title, page);
    bool shared = count > 1;
    for (size_t i = 1; i < count; i++)
        shared &= legends_match(&charts[0].legend, &charts[i].legend);
    if (shared && charts[0].legend.count > 0) {
        double height = legend_height(writer, &charts[0].legend, width, 4 * writer->line);
        write_legend(writer, &charts[0].legend, (Box){page.left, top - height, page.right, top});
        top -= height + (writer->paper.is_text ? 0 : writer->gap);
        for (size_t i = 0; i < count; i++)
            charts[i].legend = (Legend){0};
    }
    return top;
}

static bool write_page(const Writer *writer, const char *title, Chart *charts, size_t count,
                       Context *context) {
    Paper paper = writer->paper;
    double edge = paper.is_text ? 0 : 8, gutter = paper.is_text ? 1 : 10;
    Box page = {edge, edge, paper.width - edge, paper.height - edge};
    text_add(writer->script, "set multiplot\n");
    page.top = write_page_head(writer, title, charts, count, page);
    double across = (page.right - page.left + gutter) / (double)paper.columns;
    double down = (page.top - page.bottom + gutter) / (double)paper.rows;
    if (across < 18 * writer->gap || down < 8 * writer->line)
        return fail(context, FAILURE_USAGE,
                    "there is no room for %zu panel%s at this size; make it larger, plot fewer, or "
                    "save a PDF",
                    count, plural(count));
    Margins margins = measure_charts(writer, charts, count, across - gutter, down - gutter);
    for (size_t i = 0; i < count; i++) {
        size_t row = i / paper.columns, column = i % paper.columns;
        double left = page.left + across * (double)column, top = page.top - down * (double)row;
        charts[i].box = (Box){left, top - down + gutter, left + across - gutter, top};
        if (charts[i].panel->heat_map)
            write_heat_map(writer, charts[i].panel, charts[i].box);
        else
            write_chart(writer, &charts[i], margins, context);
        text_add(writer->script,
                 "unset label; unset arrow; unset object; unset logscale; unset tics\n\n");
        if (!report_progress(context, 0, 0))
            return false;
    }
    text_add(writer->script, "unset multiplot\n");
    return true;
}

bool script_add_figure(Text *script, const Figure *figure, Paper paper, Context *context) {
    text_add(script, "set encoding utf8\nunset key\nset clip two\n");
    size_t per_page = paper.columns * paper.rows;
    if (figure->panels_per_page > 0 && per_page < figure->panel_count)
        per_page = figure->panels_per_page;
    for (const Panel *panel = figure->panels; panel;) {
        AUTO_ARENA Arena scratch = {0};
        AUTO_TEXT Text commands = {0};
        DataBlocks data = {0};
        Writer writer = {&commands,
                         &data,
                         paper,
                         paper.is_text ? 1 : 1.35 * FONT_POINTS,
                         paper.is_text ? 1 : 4,
                         &scratch,
                         figure->palette};
        Chart *charts = ARENA_NEW(&scratch, Chart, per_page);
        if (!charts)
            return fail_memory(context);
        size_t count = 0;
        for (; panel && count < per_page; panel = panel->next)
            charts[count++] = (Chart){.panel = panel, .legend = panel_legend(panel)};
        bool written = write_page(&writer, figure->title, charts, count, context);
        text_add(script, text_string(&data.text));
        text_add(script, text_string(&commands));
        script->failed |= data.text.failed || commands.failed;
        text_free(&data.text);
        if (!written || !allocated(context, &scratch))
            return false;
    }
    return !script->failed || fail_memory(context);
}
