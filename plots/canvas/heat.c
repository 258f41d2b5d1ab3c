/* A heat map in cells. Rows or columns that outnumber the cells are averaged. */
#include "plots/canvas/parts.h"
#include "plots/description/scale.h"

enum { WIDEST_TILE = 8, TALLEST_TILE = 3 };

/* The sign shows without colour too. */
static CanvasCell tile_of(const Pen *pen, const HeatMap *map, size_t step, bool middle) {
    CanvasCell cell = {
        .colour = (uint8_t)((map->diverging ? COLOUR_DIVERGING : COLOUR_SEQUENTIAL) + step)};
    if (!pen->options.monochrome) {
        cell.inverse = true;
        cell.code_point = map->diverging && middle ? (uint32_t) "--     ++"[step] : ' ';
    } else if (map->diverging) {
        cell.code_point = pen_glyph(pen, U"≡=-· ░▒▓█"[step], "=~-. :+*#"[step]);
    } else {
        cell.code_point = pen_glyph(pen, U" ··░░▒▒▓█"[step], " .:-=+*#@"[step]);
    }
    return cell;
}

/* The entries, of `count`, that fall in one of `cells`. */
typedef struct {
    size_t begin, end;
} Span;

static Span span_of(size_t cell, size_t cells, size_t count) {
    size_t begin = cell * count / cells;
    return (Span){begin, max_size(begin + 1, (cell + 1) * count / cells)};
}

static double mean_of(ValueGrid grid, Span rows, Span columns) {
    double sum = 0, count = 0;
    for (size_t row = rows.begin; row < rows.end; row++)
        for (size_t column = columns.begin; column < columns.end; column++) {
            double value = grid.values[row * grid.column_count + column];
            if (drawable(value, false)) {
                sum += value;
                count++;
            }
        }
    return count > 0 ? sum / count : NAN;
}

static bool is_middle(size_t cell, size_t cells, size_t count) {
    size_t size = max_size(cells / count, 1);
    return cell % size == (size - 1) / 2;
}

/* A cell that stands for several tiles is marked only if they all are. */
static bool is_marked(const HeatMap *map, Span rows, Span columns) {
    bool marked = map->marks != NULL;
    for (size_t row = rows.begin; marked && row < rows.end; row++)
        for (size_t column = columns.begin; column < columns.end; column++)
            marked &= map->marks[row * map->grid.column_count + column];
    return marked;
}

static void draw_tiles(const Pen *pen, const HeatMap *map, Scale scale) {
    const Canvas *canvas = pen->canvas;
    ValueGrid grid = map->grid;
    for (size_t row = 0; row < canvas->plot_height; row++)
        for (size_t column = 0; column < canvas->plot_width; column++) {
            Span rows = span_of(row, canvas->plot_height, grid.row_count);
            Span columns = span_of(column, canvas->plot_width, grid.column_count);
            double value = mean_of(grid, rows, columns);
            bool middle = is_middle(row, canvas->plot_height, grid.row_count) &&
                          is_middle(column, canvas->plot_width, grid.column_count);
            CanvasCell cell =
                isnan(value)
                    ? dim_glyph(middle ? pen_glyph(pen, U'×', 'x') : ' ')
                    : tile_of(pen, map, cell_of_share(scale_share(scale, value), RAMP_STEPS),
                              middle);
            if (middle && is_marked(map, rows, columns))
                cell.code_point = value > 0 ? pen_glyph(pen, U'▲', '^') : pen_glyph(pen, U'▼', 'v');
            pen_put(pen, canvas->plot_left + column, canvas->plot_top + row, cell);
        }
}

/* Names, and a bracket down each group of rows. */
static void draw_row_names(const Pen *pen, const HeatMap *map, size_t name_width) {
    const Canvas *canvas = pen->canvas;
    size_t count = map->grid.row_count, next_break = 0;
    for (size_t row = 0; row < canvas->plot_height; row++) {
        Span span = span_of(row, canvas->plot_height, count);
        if (name_width > 0 && is_middle(row, canvas->plot_height, count))
            pen_write(pen, 0, canvas->plot_top + row, pen_label(pen, map->row_names[span.begin]),
                      name_width, PLAIN);
        if (name_width > 0 && map->row_notes && is_middle(row, canvas->plot_height, count))
            pen_write(pen, canvas->plot_left + canvas->plot_width + 1, canvas->plot_top + row,
                      pen_label(pen, map->row_notes[span.begin]), canvas->width, DIM);
        bool starts = row == 0;
        for (; next_break < map->row_break_count && map->row_breaks[next_break] < span.end;
             next_break++)
            starts = true;
        if (map->row_break_count > 0 && canvas->plot_left > 0)
            pen_put(pen, canvas->plot_left - 1, canvas->plot_top + row,
                    dim_glyph(starts ? pen_glyph(pen, U'┌', '+') : pen_glyph(pen, U'│', '|')));
    }
}

static void draw_column_names(const Pen *pen, const HeatMap *map) {
    const Canvas *canvas = pen->canvas;
    size_t count = map->grid.column_count, free_from = 0;
    for (size_t i = 0; i < count; i++) {
        size_t middle = canvas->plot_left + ((2 * i + 1) * canvas->plot_width - 1) / (2 * count);
        Label label = pen_label(pen, map->column_names[i]);
        size_t width = min_size(label.width, WIDEST_TILE);
        size_t start = max_size(minus(middle, minus(width, 1) / 2), canvas->plot_left);
        if (start >= free_from && start + width <= canvas->width)
            free_from =
                start + 1 +
                pen_write(pen, start, canvas->plot_top + canvas->plot_height, label, width, DIM);
    }
}

static CanvasCell bar_cell(const Pen *pen, const HeatBar *bar, size_t level) {
    if (bar->kind == BAR_OF_TIMES || pen->options.monochrome || level == NO_INDEX)
        return (CanvasCell){' ', .bold = true};
    Colour colour = bar->kind == BAR_OF_CONDITIONS
                        ? bar->colours[level]
                        : (Colour)(COLOUR_GREEN + level % (COLOUR_GREY + 1 - COLOUR_GREEN));
    return (CanvasCell){' ', (uint8_t)colour, .inverse = true};
}

/* The first cell whose tile begins with this column or a later one. */
static size_t cell_from(const Canvas *canvas, size_t column, size_t count) {
    return canvas->plot_left + (column * canvas->plot_width + count - 1) / count;
}

/* A time is written whole or not at all, and never on into the next condition. */
static void draw_times(const Pen *pen, const HeatMap *map, const HeatBar *bar, size_t row) {
    size_t count = map->grid.column_count, free_from = 0;
    const HeatBar *first = &map->column_bars[0];
    for (size_t begin = 0, end; begin < count; begin = end) {
        size_t block = first->kind == BAR_OF_CONDITIONS ? bar_run_end(first, begin, count) : count;
        end = bar_run_end(bar, begin, block);
        Label label = pen_label(pen, bar->level_names[bar->level_of[begin]]);
        size_t start = cell_from(pen->canvas, begin, count);
        start += minus(cell_from(pen->canvas, end, count) - start, label.width) / 2;
        size_t room = minus(cell_from(pen->canvas, block, count), start + (block < count));
        if (start >= free_from && (label.width <= room || begin == 0))
            free_from = start + 1 + pen_write(pen, start, row, label, room, BOLD);
    }
}

/* Of a label that is too long the end is kept, as "flu017" and "flu002" differ there. */
static void draw_levels(const Pen *pen, const HeatMap *map, const HeatBar *bar, size_t row) {
    size_t count = map->grid.column_count;
    for (size_t begin = 0, end; begin < count; begin = end) {
        end = bar_run_end(bar, begin, count);
        size_t level = bar->level_of[begin], start = cell_from(pen->canvas, begin, count);
        size_t room = cell_from(pen->canvas, end, count) - start;
        CanvasCell look = bar_cell(pen, bar, level);
        for (size_t i = 0; i < room; i++)
            pen_put(pen, start + i, row, look);
        Label label = pen_label(pen, level == NO_INDEX ? NULL : bar->level_names[level]);
        room -= room > 2;
        while (bar->kind == BAR_OF_LABELS && label.width > 0 &&
               (label.width > room || !*label.cells))
            label = (Label){label.cells + 1, label.width - 1};
        pen_write(pen, start, row, label, room, look);
    }
}

static void draw_bars(const Pen *pen, const HeatMap *map, size_t top, size_t count) {
    const Canvas *canvas = pen->canvas;
    for (size_t i = 0; i < count; i++) {
        const HeatBar *bar = &map->column_bars[i];
        pen_write(pen, 0, top + i, pen_label(pen, bar->name), minus(canvas->plot_left, 1), DIM);
        if (bar->kind == BAR_OF_TIMES)
            draw_times(pen, map, bar, top + i);
        else if (bar->kind == BAR_OF_CONDITIONS ||
                 bar_run_count(bar, map->grid.column_count) <= canvas->plot_width)
            draw_levels(pen, map, bar, top + i);
        else
            pen_write(pen, canvas->plot_left, top + i, pen_label(pen, "too narrow to show"),
                      canvas->plot_width, DIM);
    }
}

static void draw_scale(const Pen *pen, const Panel *panel, Scale scale, size_t row) {
    const HeatMap *map = panel->heat_map;
    Label low = pen_label(pen, short_number(scale.low, pen->scratch));
    Label high = pen_label(pen, short_number(scale.high, pen->scratch));
    Label meaning = pen_label(pen, map->scale_label), across = pen_label(pen, panel->x.label);
    size_t width = pen->canvas->width;
    size_t column = pen_write(pen, 0, row, low, width, DIM) + 1;
    for (size_t step = 0; step < RAMP_STEPS; step++)
        pen_put(pen, column++, row, tile_of(pen, map, step, true));
    column += 1 + pen_write(pen, column + 1, row, high, width, DIM);
    column += 1 + pen_write(pen, column + 1, row, meaning, width, DIM);
    if (map->grid.column_count > pen->canvas->plot_width)
        column += pen_write(pen, column, row, pen_label(pen, "; columns averaged"), width, DIM);
    size_t right = pen->canvas->plot_left + pen->canvas->plot_width;
    if (column + 3 + across.width <= right)
        pen_write(pen, right - across.width, row, across, width, DIM);
}

static size_t cells_for(size_t count, size_t room, size_t largest_tile) {
    return count <= room ? count * min_size(room / max_size(count, 1), largest_tile) : room;
}

static size_t widest_of(const Pen *pen, const char *const *names, size_t count) {
    size_t width = 0;
    for (size_t i = 0; names && i < count; i++)
        width = max_size(width, pen_label(pen, names[i]).width);
    return width;
}

void draw_heat_map(const Pen *pen, const Panel *panel, size_t top) {
    HeatMap shown = *panel->heat_map;
    const HeatMap *map = &shown;
    Canvas *canvas = pen->canvas;
    size_t bars = min_size(map->column_bar_count, minus(canvas->height, top + 1));
    top += bars;
    size_t rows = canvas->height - top;
    bool has_scale = rows >= 5, has_columns = map->column_names && bars == 0 && rows >= 3;
    bool has_note = panel->note && rows >= 6;
    size_t room = rows - has_scale - has_columns - has_note;
    if (map->keeps_rows_apart && map->grid.row_count > room && room > 1) {
        shown.grid.row_count = room - 1;
        pen_write(pen, 0, canvas->height - 1,
                  pen_label(pen, arena_printf(pen->scratch, "No room for the last %zu rows",
                                              panel->heat_map->grid.row_count - (room - 1))),
                  canvas->width, BOLD);
        room--;
    }
    canvas->plot_top = top;
    canvas->plot_height =
        cells_for(map->grid.row_count, room, map->keeps_rows_apart ? 1 : TALLEST_TILE);

    size_t named =
        map->grid.row_count <= canvas->plot_height && canvas->width >= 12 ? map->grid.row_count : 0;
    size_t notes = min_size(widest_of(pen, map->row_notes, named), canvas->width / 5);
    notes += notes > 0;
    size_t name_room = canvas->width * 2 / 5;
    size_t columns = map->grid.column_count, rest = minus(canvas->width, notes + 2);
    if (panel->has_long_names) /* they have what narrow tiles leave */
        name_room = max_size(
            name_room, minus(rest, max_size(cells_for(columns, minus(rest, name_room), 4), 10)));
    size_t name_width = min_size(widest_of(pen, map->row_names, named), name_room);
    canvas->plot_left = name_width + (name_width > 0) + (map->row_break_count && canvas->width > 4);
    canvas->plot_width =
        cells_for(map->grid.column_count, canvas->width - canvas->plot_left - notes, WIDEST_TILE);
    canvas->x_low = -0.5;
    canvas->x_high = (double)map->grid.column_count - 0.5;

    Scale scale = heat_map_scale(panel->heat_map);
    draw_tiles(pen, map, scale);
    draw_bars(pen, map, top - bars, bars);
    draw_row_names(pen, map, name_width);
    if (has_columns)
        draw_column_names(pen, map);
    if (has_scale)
        draw_scale(pen, panel, scale, top + canvas->plot_height + has_columns);
    if (has_note)
        pen_write(pen, 0, top + canvas->plot_height + has_columns + 1, pen_label(pen, panel->note),
                  canvas->width, DIM);
}
