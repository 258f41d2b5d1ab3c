#include "plots/gnuplot/chart.h"

static const Lettering TICK_LETTERING = {.size = 0.9};

static double room_for_y_ticks(const Panel *panel, double width) {
    return (panel->has_long_names ? 0.5 : 0.35) * width;
}

static double widest(const Writer *writer, Ticks ticks, double room) {
    double width = 0;
    for (size_t i = 0; i < ticks.count; i++)
        width = fmax(width, text_width(writer, ticks.ticks[i].name, TICK_LETTERING));
    return fmin(width, room);
}

static void write_axis(const Writer *writer, char name, Scale scale, Ticks ticks,
                       Lettering lettering, const char *options) {
    Text *script = writer->script;
    text_printf(script, "set %crange [%.12g:%.12g]\n", name, scale_value(scale, scale.low),
                scale_value(scale, scale.high));
    if (scale.log)
        text_printf(script, "set logscale %c\n", name);
    if (ticks.count == 0) {
        text_printf(script, "unset %ctics\n", name);
        return;
    }
    text_printf(script, "set %ctics nomirror %s", name,
                writer->paper.is_text ? "in scale 0.1" : options);
    write_font(writer, lettering);
    for (size_t i = 0; i < ticks.count; i++) {
        text_add(script, i == 0 ? " (" : ", ");
        write_tick(writer, ticks.ticks[i].name, ticks.ticks[i].at, lettering);
    }
    text_add(script, ")\n");
}

/* Drops the ticks whose names, `needed` wide on an axis `length` long, would touch the last. */
static void thin(Ticks *ticks, Scale scale, double length, double needed) {
    size_t kept = 0;
    double last = -INFINITY;
    for (size_t i = 0; i < ticks->count; i++) {
        double at = scale_share(scale, ticks->ticks[i].at) * length;
        if (fabs(at - last) >= needed) {
            ticks->ticks[kept++] = ticks->ticks[i];
            last = at;
        }
    }
    ticks->count = kept;
}

/* Long names stand upright, and take their room from the plot. */
static void write_x_axis(const Writer *writer, const Chart *chart, Box *plot) {
    const PlotAxis *axis = &chart->panel->x;
    double length = plot->right - plot->left, room = 0.3 * (plot->top - plot->bottom);
    double span = chart->x.high - chart->x.low, digit = text_width(writer, "0", TICK_LETTERING);
    Ticks ticks =
        scale_ticks(chart->x, axis, span * fmax(5.5 * digit / length, 0.09), writer->scratch);
    double width = widest(writer, ticks, length);
    if (!axis->ticks && width > 4 * digit)
        ticks = scale_ticks(chart->x, axis, span * fmax((width + 2 * digit) / length, 0.09),
                            writer->scratch);
    bool upright = axis->ticks && !writer->paper.is_text && width > 4.5 * digit &&
                   (width + writer->gap) * (double)ticks.count > length;
    Lettering lettering = {TICK_LETTERING.size, .room = upright ? room : length};
    double shrunk = 1; /* so that each can be named */
    if (upright) {
        shrunk = fmax(2.0 / 3, fmin(1, length / ((double)ticks.count + 1) / (0.75 * writer->line)));
        lettering.size *= shrunk;
        plot->bottom += fmin(width * shrunk, room) - 0.6 * writer->line;
    }
    if (axis->ticks)
        thin(&ticks, chart->x, length,
             upright ? 0.75 * shrunk * writer->line : width + writer->gap / 2);
    write_axis(writer, 'x', chart->x, ticks, lettering,
               upright ? "out scale 0.5 rotate by 90 right" : "out scale 0.5 offset 0,0.25");
}

static double right_margin(const Writer *writer) {
    return writer->paper.is_text ? 3 : 2 * writer->gap;
}

static void write_axis_titles(const Writer *writer, Chart *chart, Box plot) {
    Box box = chart->box;
    for (size_t i = 0; i < chart->x_title.count; i++)
        write_label(writer, (plot.left + plot.right) / 2,
                    box.bottom + writer->line * ((double)(chart->x_title.count - i) - 0.5),
                    chart->x_title.lines[i], chart->x_title.lettering);
    if (writer->paper.is_text) {
        write_label(writer, box.left, plot.top + 1, chart->panel->y.label,
                    (Lettering){.room = box.right - box.left});
        return;
    }
    chart->y_title.lettering.upright = true;
    for (size_t i = 0; i < chart->y_title.count; i++)
        write_label(writer, box.left + writer->line * ((double)i + 0.5),
                    (plot.bottom + plot.top) / 2, chart->y_title.lines[i],
                    chart->y_title.lettering);
}

/* The best genes crowd at the top of a volcano, and their names need room above them. */
static bool has_name_at_top(const Chart *chart) {
    for (const Layer *layer = chart->panel->layers; layer; layer = layer->next)
        if (layer->is_movable && scale_share(chart->y, *layer->y) > 0.9)
            return true;
    return false;
}

void write_chart(const Writer *writer, Chart *chart, Margins margins, Context *context) {
    const Panel *panel = chart->panel;
    Box box = chart->box;
    double line = writer->line, head = box.top - margins.title;
    Box plot = {box.left + margins.left, box.bottom + margins.bottom,
                box.right - right_margin(writer), head - margins.legend - writer->gap};
    double headroom = has_name_at_top(chart) && !writer->paper.is_text ? 2 * writer->line : 0;
    plot.top -= fmin(headroom, 0.15 * (plot.top - plot.bottom));
    write_x_axis(writer, chart, &plot);
    if (panel->y.ticks)
        thin(&chart->y_ticks, chart->y, plot.top - plot.bottom, 0.7 * line);
    write_axis(
        writer, 'y', chart->y, chart->y_ticks,
        (Lettering){TICK_LETTERING.size, .room = room_for_y_ticks(panel, box.right - box.left)},
        "out scale 0.5 offset 0.4,0");
    write_margins(writer, plot);
    text_printf(writer->script, "set border %d back lw 0.7\n",
                !panel->x.hidden + 2 * !panel->y.hidden);
    write_title(writer, panel->title, (Box){plot.left, head, box.right, box.top});
    write_axis_titles(writer, chart, plot);
    write_legend(writer, &chart->legend, (Box){plot.left, head - margins.legend, box.right, head});
    size_t left_out =
        write_point_names(writer, panel, chart->x, chart->y, plot, head - margins.legend);
    if (left_out > 0)
        add_notice(context, "there is no room for %zu of the names at this size", left_out);
    write_layers(writer, panel, chart->x, chart->y);
}

Margins measure_charts(const Writer *writer, Chart *charts, size_t count, double width,
                       double height) {
    Margins margins = {0};
    bool is_text = writer->paper.is_text;
    double line = writer->line;
    for (size_t i = 0; i < count; i++) {
        Chart *chart = &charts[i];
        const Panel *panel = chart->panel;
        if (panel->heat_map)
            continue;
        chart->x = panel_scale(panel, AXIS_X, is_text ? 0 : 0.03);
        chart->y = panel_scale(panel, AXIS_Y, is_text ? 0 : 0.04);
        double step =
            (chart->y.high - chart->y.low) * fmax(0.11, (is_text ? 4 : 2) * line / height);
        chart->y_ticks = scale_ticks(chart->y, &panel->y, step, writer->scratch);
        double numbers =
            widest(writer, chart->y_ticks, room_for_y_ticks(panel, width)) + 2 * writer->gap;
        chart->y_title = axis_title(writer, is_text ? NULL : panel->y.label, height - 3 * line);
        if (chart->y_title.count > 0)
            numbers += (0.2 + (double)chart->y_title.count) * line;
        chart->x_title = axis_title(writer, panel->x.label, width - numbers);
        margins.left = fmax(margins.left, numbers);
        margins.bottom = fmax(margins.bottom, (is_text ? 1 : 1.4) * line * !panel->x.hidden +
                                                  (double)chart->x_title.count * line);
        margins.title = fmax(margins.title, panel->title ? line : 0);
    }
    for (size_t i = 0; i < count; i++) {
        margins.legend = fmax(margins.legend, legend_height(writer, &charts[i].legend,
                                                            width - margins.left, height / 4));
        if (title_break(writer, charts[i].panel->title, width - margins.left))
            margins.title = 2 * line;
    }
    margins.legend += is_text; /* the y axis's label */
    return margins;
}
