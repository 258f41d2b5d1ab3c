/* A heat map as gnuplot commands. */
#include "plots/description/scale.h"
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

#include <string.h>

/* Viewers blur an embedded image, so tiles are drawn one by one unless there are very many. */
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
    text_add(writer->script, "set ytics scale 0 nomirror offset 0.4,0");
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

static void write_colour_bar(const Writer *writer, const HeatMap *map, Scale scale, Box bar,
                             Ticks ticks) {
    enum { SLICES = 64 };
    double height = bar.top - bar.bottom;
    /* Each slice covers the rest of the bar, which leaves no seams. */
    for (int i = 0; i < SLICES; i++) {
        text_add(writer->script, "set object rectangle from");
        write_position(writer, bar.left, bar.bottom + height * i / SLICES);
        text_add(writer->script, " to");
        write_position(writer, bar.right, bar.top);
        text_printf(writer->script, " noclip fc rgb '#%06x' fs solid 1 noborder\n",
                    ramp_rgb(map, (i + 0.5) / SLICES));
    }
    for (size_t i = 0; i < ticks.count; i++)
        write_label(writer, bar.right + writer->gap,
                    bar.bottom + height * scale_share(scale, ticks.ticks[i].at),
                    ticks.ticks[i].name, (Lettering){.size = 0.85});
}

static void write_tiles(const Writer *writer, const HeatMap *map, Scale scale) {
    ValueGrid grid = map->grid;
    Text *script = writer->script, *data = &writer->data->text;
    size_t block = ++writer->data->count;
    for (size_t i = 0; i < map->row_break_count; i++)
        text_printf(script,
                    "set arrow from graph 0, first %.1f rto graph 1,0 nohead front lc rgb "
                    "'#1a1a1a' lw 0.8\n",
                    (double)map->row_breaks[i] - 0.5);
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
    if (grid.row_count * grid.column_count > MOST_DRAWN_TILES && grid.row_count > 1 &&
        grid.column_count > 1)
        text_add(script, "using 1:2:(int($3)/65536):(int($3)/256%256):(int($3)%256) "
                         "with rgbimage\n");
    else
        text_add(script, "using 1:2:(0.5):(0.5):3 with boxxyerror lc rgb variable "
                         "lw 0.4 fs solid 1 border\n");
}

void write_heat_map(const Writer *writer, const Panel *panel, Box box) {
    const HeatMap *map = panel->heat_map;
    double line = writer->line, gap = writer->gap;
    double width = box.right - box.left, height = box.top - box.bottom;
    double rows = (double)map->grid.row_count, columns = (double)map->grid.column_count;
    Scale scale = heat_map_scale(map);
    Ticks ticks = scale_ticks(scale, &(PlotAxis){0}, (scale.high - scale.low) / 6, writer->scratch);
    double numbers = 0;
    for (size_t i = 0; i < ticks.count; i++)
        numbers = fmax(numbers, text_width(writer, ticks.ticks[i].name, (Lettering){.size = 0.85}));

    Box plot = {box.left + (panel->y.label ? line : 0), box.bottom + (panel->x.label ? line : 0),
                box.right - 4 * gap - line - numbers - (map->scale_label ? line : 0),
                box.top - (panel->title ? 1.4 * line : gap)};
    Names across = names_of(writer, map->column_names, map->grid.column_count,
                            0.6 * width / columns, 0.25 * height);
    bool upright = across.width + gap > 0.65 * width / columns * (double)across.stride;
    if (upright && across.width < 2 * line && columns_are_times(map)) {
        across.stride = (size_t)ceil((across.width + gap) * columns / (0.55 * width));
        upright = false;
    }
    plot.bottom += gap + (upright ? across.width + gap : line);
    double pitch = (plot.top - plot.bottom) / rows;
    bool names_groups = map->group_names && !map->row_names;
    Names down = names_groups
                     ? names_of(writer, map->group_names, map->row_break_count + 1, line, width / 3)
                     : names_of(writer, map->row_names, map->grid.row_count, pitch, 0.35 * width);
    plot.left += down.width + 2 * gap;

    write_margins(writer, plot);
    text_printf(writer->script, "set border 0\nset xrange [-0.5:%.1f]; set yrange [%.1f:-0.5]\n",
                columns - 0.5, rows - 0.5);
    write_names(writer, "xtics", across, upright ? "rotate by 90 right" : "norotate offset 0,0.2");
    if (names_groups)
        write_group_names(writer, map, down, pitch);
    else
        write_names(writer, "ytics", down, "offset 0.4,0");
    write_label(writer, plot.left, box.top - 0.6 * line, panel->title,
                (Lettering){.bold = true, .room = box.right - plot.left});
    write_label(writer, (plot.left + plot.right) / 2, box.bottom + line / 2, panel->x.label,
                (Lettering){.alignment = ALIGN_CENTRE, .room = width});
    write_label(writer, box.left + line / 2, (plot.bottom + plot.top) / 2, panel->y.label,
                (Lettering){.alignment = ALIGN_CENTRE, .upright = true, .room = height});
    Box bar = {plot.right + 2 * gap, fmax(plot.bottom, plot.top - 12 * line),
               plot.right + 2 * gap + 0.8 * line, plot.top};
    write_colour_bar(writer, map, scale, bar, ticks);
    Lettering meaning = {
        .size = 0.9, .room = plot.top - box.bottom, .alignment = ALIGN_CENTRE, .upright = true};
    double length = fmax(bar.top - bar.bottom, text_width(writer, map->scale_label, meaning));
    write_label(writer, box.right - line / 2, bar.top - length / 2, map->scale_label, meaning);
    write_tiles(writer, map, scale);
}
