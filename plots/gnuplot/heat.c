/* A heat map as gnuplot commands. */
#include "plots/gnuplot/heat.h"

#include "plots/description/scale.h"
#include "plots/gnuplot/heat_bars.h"
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

#include <string.h>

/* Some viewers blur an embedded image, so tiles are drawn one by one unless there are very many. */
enum { MOST_DRAWN_TILES = 20000 };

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

/* The ramp's colour at a share of its length. */
static unsigned ramp_rgb(const HeatMap *map, double share) {
    Colour first = map->diverging ? COLOUR_DIVERGING : COLOUR_SEQUENTIAL;
    double position = fmin(fmax(share, 0), 1) * (RAMP_STEPS - 1);
    unsigned step = (unsigned)fmin(position, RAMP_STEPS - 2), rgb = 0;
    uint32_t below = colour_rgb(first + step), above = colour_rgb(first + step + 1);
    for (unsigned shift = 0; shift < 24; shift += 8) {
        double from = below >> shift & 0xFF, to = above >> shift & 0xFF;
        rgb |= (unsigned)lround(from + (position - step) * (to - from)) << shift;
    }
    return rgb;
}

/* A point on an end of the colour bar says that some values lie beyond it. */
static void write_overflow(const Writer *writer, Box bar, double y, double reach, unsigned rgb) {
    text_add(writer->script, "set object polygon from");
    const double corners[][2] = {
        {bar.left, y}, {(bar.left + bar.right) / 2, y + reach}, {bar.right, y}, {bar.left, y}};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        text_add(writer->script, i > 0 ? " to" : "");
        write_position(writer, corners[i][0], corners[i][1]);
    }
    text_printf(writer->script, " noclip fc rgb '#%06x' fs solid 1 noborder\n", rgb);
}

static void write_colour_bar(const Writer *writer, const HeatMap *map, Scale scale, Box bar,
                             Ticks ticks) {
    enum { SLICES = 64 };
    bool above = false, below = false;
    for (size_t i = 0; i < map->grid.row_count * map->grid.column_count; i++) {
        above |= map->grid.values[i] > scale.high;
        below |= map->grid.values[i] < scale.low;
    }
    double reach = 1.5 * writer->gap;
    bar.top -= above ? reach : 0;
    bar.bottom += below ? reach : 0;
    if (above)
        write_overflow(writer, bar, bar.top, reach, ramp_rgb(map, 1));
    if (below)
        write_overflow(writer, bar, bar.bottom, -reach, ramp_rgb(map, 0));
    double height = bar.top - bar.bottom;
    /* Each slice covers the rest of the bar, which leaves no seams. */
    for (int i = 0; i < SLICES; i++)
        write_rectangle(writer,
                        (Box){bar.left, bar.bottom + height * i / SLICES, bar.right, bar.top},
                        ramp_rgb(map, (i + 0.5) / SLICES));
    for (size_t i = 0; i < ticks.count; i++)
        write_label(writer, bar.right + writer->gap,
                    bar.bottom + height * scale_share(scale, ticks.ticks[i].at),
                    ticks.ticks[i].name, (Lettering){.size = 0.85});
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

static void write_tiles(const Writer *writer, const HeatMap *map, Scale scale, Box plot) {
    ValueGrid grid = map->grid;
    Text *script = writer->script, *data = &writer->data->text;
    size_t block = ++writer->data->count;
    text_printf(data, "# column, row, colour, value\n$tiles%zu << END\n", block);
    for (size_t row = 0; row < grid.row_count; row++)
        for (size_t column = 0; column < grid.column_count; column++) {
            double value = grid.values[row * grid.column_count + column];
            if (drawable(value, false))
                text_printf(data, "%zu %zu %u %.6g\n", column, row,
                            ramp_rgb(map, scale_share(scale, value)), value);
            else
                text_printf(data, "%zu %zu %u NaN\n", column, row,
                            (unsigned)colour_rgb(COLOUR_GREY));
        }
    text_add(data, "END\n");
    text_printf(script, "plot $tiles%zu ", block);
    /* Below a point, a tile's border would cover much of its neighbour. */
    bool are_thin = plot.top - plot.bottom < (double)grid.row_count;
    if ((are_thin || grid.row_count * grid.column_count > MOST_DRAWN_TILES) && grid.row_count > 1 &&
        grid.column_count > 1)
        text_add(script, "using 1:2:(int($3)/65536):(int($3)/256%256):(int($3)%256) "
                         "with rgbimage\n");
    else
        text_add(script, "using 1:2:(0.5):(0.5):3 with boxxyerror lc rgb variable "
                         "lw 0.4 fs solid 1 border\n");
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

/* The colour bar and its label, at the right of the box. Returns the width that they take. */
static double write_scale(const Writer *writer, const HeatMap *map, Box box, bool writes) {
    double line = writer->line, gap = writer->gap, numbers = 0;
    Scale scale = heat_map_scale(map);
    Ticks ticks = scale_ticks(scale, &(PlotAxis){0}, (scale.high - scale.low) / 6, writer->scratch);
    for (size_t i = 0; i < ticks.count; i++)
        numbers = fmax(numbers, text_width(writer, ticks.ticks[i].name, (Lettering){.size = 0.85}));
    double width = 2 * gap + line + numbers + (map->scale_label ? line : 0);
    if (writes) {
        Lettering meaning = {.size = 0.9, .alignment = ALIGN_CENTRE, .upright = true};
        /* It shrinks before it is cut, as its end says what was done to the values. */
        double height = box.top - box.bottom,
               length = text_width(writer, map->scale_label, meaning);
        meaning.size = length > height ? fmax(0.6, 0.89 * height / length) : 0.9;
        meaning.room = height;
        Box bar = {box.right - width, box.top - fmin(0.8 * height, 10 * line),
                   box.right - width + 0.8 * line, box.top};
        write_colour_bar(writer, map, scale, bar, ticks);
        length = fmax(bar.top - bar.bottom, text_width(writer, map->scale_label, meaning));
        write_label(writer, box.right - line / 2, bar.top - length / 2, map->scale_label, meaning);
    }
    return width;
}

/* Writes the legend at the box's bottom, and takes that off. A small picture does without. */
static void take_legend(const Writer *writer, const HeatMap *map, Box *box) {
    double height = bars_legend_height(writer, map, box->right - box->left);
    if (height == 0 || height > 0.4 * (box->top - box->bottom))
        return;
    write_bars_legend(writer, map, (Box){box->left, box->bottom, box->right, box->bottom + height});
    box->bottom += height + writer->gap;
}

/* Names the rows, and their blocks, in room that it takes from the sides of the tiles. */
static void write_down(const Writer *writer, const HeatMap *map, double width, double least_left,
                       Box *plot) {
    double pitch = (plot->top - plot->bottom) / (double)map->grid.row_count, gap = writer->gap;
    Names rows = names_of(writer, map->row_names, map->grid.row_count, pitch, 0.35 * width);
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
    if (rows_at_left || rows.count == 0)
        return;
    plot->right -= rows.width + gap;
    for (size_t row = 0; row < rows.count; row += rows.stride)
        write_label(writer, plot->right + gap, plot->top - pitch * ((double)row + 0.5),
                    rows.names[row], rows.lettering);
}

void write_heat_map(const Writer *writer, const Panel *panel, Box box) {
    const HeatMap *map = panel->heat_map;
    take_legend(writer, map, &box);
    double line = writer->line, gap = writer->gap;
    double width = box.right - box.left, height = box.top - box.bottom;
    Box plot = {box.left + (panel->y.label ? line : 0), box.bottom + (panel->x.label ? line : 0),
                box.right - 2 * gap - write_scale(writer, map, box, false),
                box.top - (panel->title ? 1.4 * line : gap) - column_bars_height(writer, map)};
    Across across = names_across(writer, map, 0.6 * width, 0.25 * height);
    plot.bottom += gap + (across.upright ? across.names.width + gap : line);
    write_down(writer, map, width, box.left + bar_names_width(writer, map, width / 5) + gap, &plot);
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
    write_tiles(writer, map, heat_map_scale(map), plot);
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
