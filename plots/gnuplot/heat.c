/* A heat map's layout, and the names of its rows and columns. */
#include "plots/gnuplot/heat.h"

#include "plots/gnuplot/heat_bars.h"
#include "plots/gnuplot/heat_colours.h"
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

#include <string.h>

/* In points, for a map with long names: their most, and the room of the notes and the scale. */
enum { WIDEST_NAMES = 330, BESIDE_TILES = 100, NARROWEST_PAPER = 400 };

static double tiles_width(const HeatMap *map) {
    return fmin(fmax(26 * (double)map->grid.column_count, 70), 400);
}

typedef struct {
    const char *const *names;
    size_t count, stride; /* every stride-th name is shown */
    Lettering lettering;
    double width; /* of the widest */
} Names;

/* Names shrink to the pitch of their tiles, down to what can be read; then some are left out. */
static Names names_of(const Writer *writer, const char *const *names, size_t count, double pitch,
                      double room) {
    double lines = pitch / (1.1 * FONT_POINTS), smallest = writer->paper.is_x11 ? 0.9 : 0.5;
    double size = fmin(0.9, fmax(smallest, lines));
    Names fitted = {names,
                    names ? count : 0,
                    (size_t)fmax(1, ceil(size / lines - 1e-9)),
                    {.size = size, .room = room},
                    0};
    for (size_t i = 0; i < fitted.count; i += fitted.stride)
        fitted.width = fmax(fitted.width, text_width(writer, names[i], fitted.lettering));
    return fitted;
}

/* A reader can fill in a time that is left out, but not a name. */
static bool columns_are_times(const HeatMap *map) {
    bool numeric = map->column_names && map->column_names != map->row_names;
    for (size_t i = 0; numeric && i < map->grid.column_count; i++)
        numeric = strspn(map->column_names[i], "-.0123456789") > 0;
    return numeric;
}

static void write_names(const Writer *writer, const char *axis, Names names, const char *options) {
    if (names.count == 0) {
        text_printf(writer->script, "unset %s\n", axis);
        return;
    }
    text_printf(writer->script, "set %s scale 0 nomirror %s", axis, options);
    write_font(writer, names.lettering);
    for (size_t i = 0; i < names.count; i += names.stride) {
        text_add(writer->script, i == 0 ? " (" : ", ");
        write_tick(writer, names.names[i], (double)i, names.lettering);
    }
    text_add(writer->script, ")\n");
}

/* Each beside the middle of its rows. One that would touch the last is left out. */
static void write_group_names(const Writer *writer, const HeatMap *map, Names names, double pitch) {
    text_printf(writer->script, "set ytics scale 0 nomirror offset screen %.5f,0",
                (writer->gap / 2 - row_bar_width(writer, map)) / writer->paper.width);
    write_font(writer, names.lettering);
    double last = -INFINITY;
    for (size_t i = 0; i < names.count; i++) {
        size_t begin = i > 0 ? map->row_breaks[i - 1] : 0;
        size_t end = i < map->row_break_count ? map->row_breaks[i] : map->grid.row_count;
        double middle = (double)(begin + end - 1) / 2;
        if ((middle - last) * pitch < names.lettering.size * FONT_POINTS)
            continue;
        text_add(writer->script, i == 0 ? " (" : ", ");
        write_tick(writer, names.names[i], middle, names.lettering);
        last = middle;
    }
    text_add(writer->script, ")\n");
}

static const HeatBar *bar_of_kind(const HeatMap *map, BarKind kind) {
    for (size_t i = 0; i < map->column_bar_count; i++)
        if (map->column_bars[i].kind == kind)
            return &map->column_bars[i];
    return NULL;
}

/* Each below the middle of its columns. One that would come within `needed` of the last is left
 * out, and every condition starts afresh, so that they show the same times. */
static void write_times(const Writer *writer, const HeatMap *map, Names names, double needed,
                        const char *options) {
    const HeatBar *times = bar_of_kind(map, BAR_OF_TIMES);
    const HeatBar *conditions = bar_of_kind(map, BAR_OF_CONDITIONS);
    size_t count = map->grid.column_count;
    text_printf(writer->script, "set xtics scale 0 nomirror %s", options);
    write_font(writer, names.lettering);
    double last = -INFINITY;
    for (size_t begin = 0, end; begin < count; begin = end) {
        size_t block_end = conditions ? bar_run_end(conditions, begin, count) : count;
        end = bar_run_end(times, begin, block_end);
        double middle = (double)(begin + end - 1) / 2;
        if (begin > 0 && (middle - last < needed ||
                          (block_end < count && (double)block_end - middle < 0.5 * needed)))
            continue;
        text_add(writer->script, begin == 0 ? " (" : ", ");
        write_tick(writer, names.names[times->level_of[begin]], middle, names.lettering);
        last = middle;
    }
    text_add(writer->script, ")\n");
}

static void write_breaks(const Writer *writer, const HeatMap *map) {
    static const char look[] = "nohead front lc rgb '#1a1a1a' lw 0.8";
    for (size_t i = 0; i < map->row_break_count; i++)
        text_printf(writer->script, "set arrow from graph 0, first %.1f rto graph 1,0 %s\n",
                    (double)map->row_breaks[i] - 0.5, look);
    const HeatBar *conditions = bar_of_kind(map, BAR_OF_CONDITIONS);
    for (size_t i = 1; conditions && i < map->grid.column_count; i++)
        if (conditions->level_of[i] != conditions->level_of[i - 1])
            text_printf(writer->script, "set arrow from first %.1f, graph 0 rto graph 0,1 %s\n",
                        (double)i - 0.5, look);
}

typedef struct {
    Names names;
    bool upright, are_bars_times;
} Across;

/* For tiles that are about `width` wide in all. */
static Across names_across(const Writer *writer, const HeatMap *map, double width, double room) {
    const HeatBar *times = map->column_names ? NULL : bar_of_kind(map, BAR_OF_TIMES);
    size_t count = map->grid.column_count;
    double pitch = width / (double)(times ? bar_run_count(times, count) : count);
    if (times) {
        Names names = names_of(writer, times->level_names, times->level_count,
                               fmax(pitch, 0.8 * FONT_POINTS), room);
        bool fits_upright = pitch >= 0.8 * FONT_POINTS;
        return (Across){names, names.width + writer->gap > pitch && fits_upright, true};
    }
    Names names = names_of(writer, map->column_names, count, pitch, room);
    bool upright = names.width + writer->gap > 1.08 * pitch * (double)names.stride;
    if (upright && names.width < 2 * writer->line && columns_are_times(map)) {
        names.stride = (size_t)ceil((names.width + writer->gap) / (0.92 * pitch));
        upright = false;
    }
    return (Across){names, upright, false};
}

static void write_across(const Writer *writer, const HeatMap *map, Across across, Box plot) {
    const char *options = across.upright ? "rotate by 90 right" : "norotate offset 0,0.2";
    double needed = across.upright ? 0.8 * across.names.lettering.size * FONT_POINTS
                                   : across.names.width + writer->gap / 2;
    if (across.are_bars_times)
        write_times(writer, map, across.names,
                    needed * (double)map->grid.column_count / (plot.right - plot.left), options);
    else
        write_names(writer, "xtics", across.names, options);
}

/* Writes the legend at the box's bottom, and takes that off. A small picture does without. */
static void take_legend(const Writer *writer, const HeatMap *map, Box *box) {
    double height = bars_legend_height(writer, map, box->right - box->left);
    if (height == 0 || height > 0.4 * (box->top - box->bottom))
        return;
    write_bars_legend(writer, map, (Box){box->left, box->bottom, box->right, box->bottom + height});
    box->bottom += height + writer->gap;
}

/* In room that it takes from the right of the tiles. */
static void write_at_right(const Writer *writer, Names names, double pitch, Box *plot) {
    if (names.count == 0)
        return;
    plot->right -= names.width + writer->gap;
    for (size_t row = 0; row < names.count; row += names.stride)
        write_label(writer, plot->right + writer->gap, plot->top - pitch * ((double)row + 0.5),
                    names.names[row], names.lettering);
}

/* Long names may take all but the tiles' least width, and shrink a little before they are cut. */
static Names row_names_of(const Writer *writer, const Panel *panel, double pitch, double width) {
    const HeatMap *map = panel->heat_map;
    size_t count = map->grid.row_count;
    if (!panel->has_long_names)
        return names_of(writer, map->row_names, count, pitch, 0.35 * width);
    double room = fmax(0.35 * width, width - BESIDE_TILES - tiles_width(map));
    Names whole = names_of(writer, map->row_names, count, pitch, 0);
    if (whole.width <= room)
        return whole;
    double size = fmax(0.7, 0.99 * whole.lettering.size * room / whole.width);
    return names_of(writer, map->row_names, count, fmin(pitch, 1.1 * FONT_POINTS * size), room);
}

/* Names the rows, and their blocks, in room that it takes from the sides of the tiles. */
static void write_down(const Writer *writer, const Panel *panel, double width, double least_left,
                       Box *plot) {
    const HeatMap *map = panel->heat_map;
    double pitch = (plot->top - plot->bottom) / (double)map->grid.row_count, gap = writer->gap;
    Names rows = row_names_of(writer, panel, pitch, width);
    /* Beside a bar the rows' names go to the right, which leaves the left for the blocks'. */
    bool rows_at_left = rows.count > 0 && map->row_bar.level_count == 0;
    Names left = rows_at_left ? rows
                              : names_of(writer, map->group_names, map->row_break_count + 1,
                                         writer->line, width / 3);
    if (!rows_at_left && left.count > 0)
        write_group_names(writer, map, left, pitch);
    else
        write_names(writer, "ytics", left, "offset 0.4,0");
    plot->left = fmax(least_left, plot->left + left.width + 2 * gap + row_bar_width(writer, map));
    if (!rows_at_left)
        write_at_right(writer, rows, pitch, plot);
    write_at_right(writer, names_of(writer, map->row_notes, map->grid.row_count, pitch, 0), pitch,
                   plot);
}

void write_heat_map(const Writer *writer, const Panel *panel, Box box) {
    const HeatMap *map = panel->heat_map;
    double line = writer->line, gap = writer->gap;
    write_label(writer, box.right, box.bottom + line / 2, panel->note,
                (Lettering){0.85, box.right - box.left, .alignment = ALIGN_RIGHT});
    box.bottom += panel->note ? line + gap : 0;
    take_legend(writer, map, &box);
    double width = box.right - box.left, height = box.top - box.bottom;
    Box plot = {box.left + (panel->y.label ? line : 0), box.bottom + (panel->x.label ? line : 0),
                box.right - 2 * gap - write_scale(writer, map, box, false),
                box.top - (panel->title ? 1.4 * line : gap) - column_bars_height(writer, map)};
    double tiles = panel->has_long_names ? fmin(tiles_width(map), 0.6 * width) : 0.6 * width;
    Across across = names_across(writer, map, tiles, 0.25 * height);
    plot.bottom += gap + (across.upright ? across.names.width + gap : line);
    write_down(writer, panel, width, box.left + bar_names_width(writer, map, width / 5) + gap,
               &plot);
    write_across(writer, map, across, plot);

    write_margins(writer, plot);
    /* Ticks of no length would still leave dots as wide as the border's line. */
    text_printf(writer->script,
                "set border 0 lw 0.001\nset xrange [-0.5:%.1f]; set yrange [%.1f:-0.5]\n",
                (double)map->grid.column_count - 0.5, (double)map->grid.row_count - 0.5);
    write_label(writer, plot.left, box.top - 0.6 * line, panel->title,
                (Lettering){.bold = true, .room = box.right - plot.left});
    write_label(writer, (plot.left + plot.right) / 2, box.bottom + line / 2, panel->x.label,
                (Lettering){.alignment = ALIGN_CENTRE, .room = width});
    write_label(writer, box.left + line / 2, (plot.bottom + plot.top) / 2, panel->y.label,
                (Lettering){.alignment = ALIGN_CENTRE, .upright = true, .room = height});
    write_bars(writer, map, plot, width / 5);
    write_scale(writer, map, (Box){box.left, box.bottom, box.right, plot.top}, true);
    write_breaks(writer, map);
    write_tiles(writer, map, plot);
}

double heat_map_width(const HeatMap *map) {
    AUTO_TEXT Text unused = {0};
    Writer writer = {.script = &unused};
    Names rows = names_of(&writer, map->row_names, map->grid.row_count, INFINITY, WIDEST_NAMES);
    return fmax(rows.width + tiles_width(map) + BESIDE_TILES + 20, NARROWEST_PAPER);
}

double heat_map_height(const HeatMap *map, double width) {
    AUTO_TEXT Text unused = {0};
    Writer writer = {.script = &unused, .line = 1.35 * FONT_POINTS, .gap = 4};
    double rows = (double)map->grid.row_count;
    double tiles = map->row_names ? fmin(11 * rows, fmax(560, 6 * rows)) : fmin(2 * rows, 400);
    bool names_stand_up = map->column_names && map->column_bar_count > 0;
    return fmin(75 + fmax(tiles, 140) + (names_stand_up ? 60 : 0) +
                    column_bars_height(&writer, map) +
                    bars_legend_height(&writer, map, width - 2 * writer.line),
                3100);
}
