/* Shares out the cells among the title, the legend, the axes and the data. */
#include "plots/canvas/canvas.h"

#include "plots/canvas/parts.h"

#include <string.h>

/* The heights from which there is room for more. */
enum { AXES_FROM = 4, TITLE_FROM = 6, FOOT_FROM = 8, ROOMY_FROM = 16, AXES_WIDTH_FROM = 12 };

static double fewest_rows_between_ticks(double rows) {
    return fmin(2 + floor(rows / 12), 4);
}

/* Ticks mark the middle of their row, but its foot where bars stand on the axis. */
static double row_of(Scale scale, double position, double per_row) {
    return floor(position / per_row + (scale.from_zero ? 0 : 0.5));
}

/* Widens a scale a little, so that round ticks fall on evenly spaced rows. */
static Scale aligned_to_rows(Scale scale, double rows) {
    static const double factors[] = {1, 2, 4, 5, 10, 20, 40, 50};
    double span = scale.high - scale.low, spacing = fewest_rows_between_ticks(rows);
    double power = pow(10, floor(log10(span / rows * spacing))), best = INFINITY, per_row = 0;
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        double step = factors[i] * power;
        for (int apart = (int)fmin(step * rows / span, (rows - 1) / 2); apart >= spacing; apart--) {
            double unit = step / apart;
            /* A fuller plot is better, and so are more ticks and rounder ones. */
            double cost = unit * (1 + 0.03 * apart) * (i % 4 == 2 ? 1.1 : 1);
            if (row_of(scale, scale.high, unit) - row_of(scale, scale.low, unit) < rows &&
                cost < best) {
                best = cost;
                per_row = unit;
                scale.step = step;
            }
        }
    }
    if (per_row == 0)
        return scale;
    double first = row_of(scale, scale.low, per_row);
    double spare = floor((rows - 1 - (row_of(scale, scale.high, per_row) - first)) / 2);
    first -= scale.low >= 0 ? fmin(spare, first) : spare;
    scale.low = (first - (scale.from_zero ? 0 : 0.5)) * per_row;
    scale.high = scale.low + rows * per_row;
    return scale;
}

/* Returns the width of the axis with its numbers. */
static size_t draw_y_axis(const Pen *pen, Scale scale, Ticks ticks) {
    const Canvas *canvas = pen->canvas;
    size_t width = 0, rows = canvas->plot_height;
    for (size_t i = 0; i < ticks.count; i++)
        width = max_size(width, pen_label(pen, ticks.ticks[i].name).width);
    width = min_size(width, canvas->width / 3);
    size_t line = width + (canvas->width >= 40 && width > 0);
    for (size_t row = 0; row < rows; row++)
        pen_put(pen, line, canvas->plot_top + row, dim_glyph(pen_glyph(pen, U'│', '|')));
    for (size_t i = 0; i < ticks.count; i++) {
        size_t row = canvas->plot_top + rows - 1 -
                     cell_of_share(scale_share(scale, ticks.ticks[i].at), rows);
        if (canvas_cell(canvas, line, row)->code_point != pen_glyph(pen, U'│', '|'))
            continue;
        Label label = pen_label(pen, ticks.ticks[i].name);
        pen_write(pen, minus(width, label.width), row, label, width, PLAIN);
        pen_put(pen, line, row, dim_glyph(pen_glyph(pen, U'┤', '+')));
    }
    return line + 1;
}

/* Where a tick's name starts, kept within the columns from `left` on. */
static size_t name_start(const Canvas *canvas, size_t column, size_t width, size_t left) {
    size_t start = min_size(minus(column, minus(width, 1) / 2), minus(canvas->width, width));
    return max_size(start, left);
}

/* The numbers go on the row below the line, or on the line itself where rows are scarce. */
static void draw_x_axis(const Pen *pen, const PlotAxis *axis, Scale scale, bool numbers_below) {
    const Canvas *canvas = pen->canvas;
    size_t line = canvas->plot_top + canvas->plot_height, left = canvas->plot_left;
    for (size_t column = left; column < canvas->width; column++)
        pen_put(pen, column, line, dim_glyph(pen_glyph(pen, U'─', '-')));
    if (left > 0)
        pen_put(pen, left - 1, line, dim_glyph(pen_glyph(pen, U'└', '+')));

    double per_column = (scale.high - scale.low) / (double)canvas->plot_width;
    Ticks ticks = scale_ticks(scale, axis, per_column * (numbers_below ? 7 : 4), pen->scratch);
    size_t widest = 0;
    for (size_t i = 0; i < ticks.count; i++)
        widest = max_size(widest, pen_label(pen, ticks.ticks[i].name).width);
    if (widest > (numbers_below ? 5U : 2U))
        ticks = scale_ticks(scale, axis, per_column * (double)(widest + 2), pen->scratch);

    bool *taken = ARENA_NEW(pen->scratch, bool, canvas->width + 1);
    for (size_t i = 0; taken && i < ticks.count; i++) {
        size_t column =
            left + cell_of_share(scale_share(scale, ticks.ticks[i].at), canvas->plot_width);
        Label label = pen_label(pen, ticks.ticks[i].name);
        size_t start = name_start(canvas, column, label.width, numbers_below ? 0 : left);
        size_t end = min_size(start + label.width, canvas->width);
        bool fits = true;
        for (size_t c = start; c <= end; c++)
            fits &= !taken[c];
        if (!fits)
            continue;
        for (size_t c = start; c <= end; c++)
            taken[c] = true;
        pen_put(pen, column, line, dim_glyph(pen_glyph(pen, U'┬', '+')));
        /* A minus sign must not run into the line. */
        if (!numbers_below && start > left && ticks.ticks[i].name[0] == '-')
            pen_put(pen, start - 1, line, dim_glyph(' '));
        pen_write(pen, start, line + numbers_below, label, end - start, PLAIN);
    }
}

/* Drops whole parts, from " · " on: a number that is cut short would read as another. */
static Label fitting_title(const Pen *pen, const char *title) {
    Label label = pen_label(pen, title);
    for (size_t end = title ? strlen(title) : 0; label.width > pen->canvas->width && end-- > 0;)
        if (strncmp(title + end, " · ", strlen(" · ")) == 0)
            label = pen_label(pen, arena_copy_bytes(pen->scratch, title, end));
    return label;
}

/* The title, and the y axis's label on a row of its own or after the title. Returns the rows. */
static size_t draw_head(const Pen *pen, const Panel *panel) {
    const Canvas *canvas = pen->canvas;
    if (canvas->height < TITLE_FROM)
        return 0;
    Label label = pen_label(pen, panel->heat_map ? NULL : panel->y.label);
    size_t used = pen_write(pen, 0, 0, fitting_title(pen, panel->title), canvas->width, BOLD);
    if (label.width == 0)
        return used > 0;
    if (used > 0 && canvas->height >= ROOMY_FROM) {
        pen_write(pen, 0, 1, label, canvas->width, DIM);
        return 2;
    }
    size_t start = used > 0 ? used + 2 : 0;
    if (start + min_size(label.width, 10) <= canvas->width)
        pen_write(pen, start, 0, label, canvas->width, DIM);
    /* With no foot, the legend takes the room that a title would have had. */
    if (used == 0 && canvas->height < FOOT_FROM && label.width + 2 < canvas->width) {
        Legend legend = panel_legend(panel);
        draw_legend(pen, &legend, label.width + 2, 0, canvas->width - label.width - 2, 1);
    }
    return 1;
}

/* The legend and the x axis's label share the last rows where they can. Returns the rows. */
static size_t draw_foot(const Pen *pen, const Panel *panel) {
    const Canvas *canvas = pen->canvas;
    if (canvas->height < FOOT_FROM)
        return 0;
    Legend legend = panel_legend(panel);
    Label label = pen_label(pen, panel->x.label);
    bool own_row = label.width > 0 && canvas->height >= ROOMY_FROM;
    size_t rows = legend_rows(pen, &legend, canvas->width, (canvas->height + 1) / 6);
    size_t first = canvas->height - rows;
    size_t used = draw_legend(pen, &legend, 0, first, canvas->width, rows);
    if (own_row || (rows == 0 && label.width > 0)) {
        size_t start = minus(canvas->width, label.width);
        pen_write(pen, own_row ? min_size(start / 2 + 2, start) : start, first - 1, label,
                  canvas->width, DIM);
        return rows + 1;
    }
    if (used + 2 + label.width <= canvas->width)
        pen_write(pen, canvas->width - label.width, canvas->height - 1, label, label.width, DIM);
    return rows;
}

static void draw_chart(const Pen *pen, const Panel *panel, size_t top) {
    Canvas *canvas = pen->canvas;
    bool has_axes = canvas->height >= AXES_FROM && canvas->width >= AXES_WIDTH_FROM;
    bool has_x_axis = has_axes && !panel->x.hidden;
    bool numbers_below = has_x_axis && canvas->height >= ROOMY_FROM;
    canvas->plot_top = top;
    canvas->plot_height = canvas->height - top - draw_foot(pen, panel) - has_x_axis - numbers_below;

    Scale x = panel_scale(panel, AXIS_X, 0), y = panel_scale(panel, AXIS_Y, 0);
    if (has_axes && !panel->y.hidden) {
        double rows = (double)canvas->plot_height;
        if (y.fitted && !y.log && !panel->y.ticks)
            y = aligned_to_rows(y, rows);
        double step = (y.high - y.low) / rows * fewest_rows_between_ticks(rows);
        canvas->plot_left = draw_y_axis(pen, y, scale_ticks(y, &panel->y, step, pen->scratch));
    }
    canvas->plot_width = canvas->width - canvas->plot_left;
    canvas->x_low = scale_value(x, x.low);
    canvas->x_high = scale_value(x, x.high);
    canvas->x_log = x.log;
    if (has_x_axis)
        draw_x_axis(pen, &panel->x, x, numbers_below);
    draw_layers(pen, panel, x, y);
}

bool canvas_draw(const Panel *panel, CanvasOptions options, Canvas *canvas, Context *context) {
    size_t count = options.width * options.height;
    *canvas = (Canvas){.cells = ALLOCATE(context, CanvasCell, count)};
    if (!canvas->cells)
        return fail_memory(context);
    canvas->width = options.width;
    canvas->height = options.height;
    for (size_t i = 0; i < count; i++)
        canvas->cells[i].code_point = ' ';
    if (count == 0 || !panel)
        return true;
    AUTO_ARENA Arena scratch = {0};
    Pen pen = {canvas, options, &scratch};
    size_t top = draw_head(&pen, panel);
    if (panel->heat_map)
        draw_heat_map(&pen, panel, top);
    else
        draw_chart(&pen, panel, top);
    return allocated(context, &scratch);
}

static Scale x_scale_of(const Canvas *canvas) {
    Scale scale = {.log = canvas->x_log};
    scale.low = scale_position(scale, canvas->x_low);
    scale.high = scale_position(scale, canvas->x_high);
    return scale;
}

size_t canvas_column_of(const Canvas *canvas, double x) {
    double share = canvas->plot_width > 0 ? scale_share(x_scale_of(canvas), x) : NAN;
    return fabs(share - 0.5) <= 0.5 + 1e-9
               ? canvas->plot_left + cell_of_share(share, canvas->plot_width)
               : NO_INDEX;
}

double canvas_x_at(const Canvas *canvas, size_t column) {
    if (column < canvas->plot_left || column >= canvas->plot_left + canvas->plot_width)
        return NAN;
    Scale scale = x_scale_of(canvas);
    double share = ((double)(column - canvas->plot_left) + 0.5) / (double)canvas->plot_width;
    return scale_value(scale, scale.low + share * (scale.high - scale.low));
}

void canvas_add_to_text(const Canvas *canvas, Text *text) {
    for (size_t row = 0; row < canvas->height; row++) {
        size_t end = canvas->width;
        while (end > 0 && canvas_cell(canvas, end - 1, row)->code_point == ' ')
            end--;
        for (size_t column = 0; column < end; column++)
            if (canvas_cell(canvas, column, row)->code_point != 0)
                text_add_character(text, canvas_cell(canvas, column, row)->code_point);
        text_add_char(text, '\n');
    }
}
