#include "plots/gnuplot/heat_colours.h"

#include "plots/description/scale.h"
#include "plots/gnuplot/heat_bars.h"
#include "plots/gnuplot/lettering.h"

/* Some viewers blur an embedded image, so tiles are drawn one by one unless there are very many. */
enum { MOST_DRAWN_TILES = 20000 };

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

double write_scale(const Writer *writer, const HeatMap *map, Box box, bool writes) {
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

/* Adds those of one sign to the plot command: dark on a pale tile, and white on a deep one. */
static void write_marks(const Writer *writer, const HeatMap *map, Scale scale, bool up,
                        double size) {
    Text *data = &writer->data->text;
    size_t columns = map->grid.column_count, block = 0;
    for (size_t i = 0; map->marks && i < map->grid.row_count * columns; i++) {
        if (!map->marks[i] || (map->grid.values[i] > 0) != up)
            continue;
        if (block == 0) {
            block = ++writer->data->count;
            text_printf(data, "# column, row, colour\n$marks%zu << END\n", block);
        }
        unsigned rgb = ramp_rgb(map, scale_share(scale, map->grid.values[i]));
        double light = 0.3 * (rgb >> 16) + 0.59 * (rgb >> 8 & 0xFF) + 0.11 * (rgb & 0xFF);
        text_printf(data, "%zu %zu %u\n", i % columns, i / columns, light < 125 ? 0xffffffU : 0);
    }
    if (block == 0)
        return;
    text_add(data, "END\n");
    text_printf(writer->script, ", $marks%zu using 1:2:3 with points pt %d ps %.2f lc rgb variable",
                block, up ? 9 : 11, size);
}

void write_tiles(const Writer *writer, const HeatMap *map, Box plot) {
    Scale scale = heat_map_scale(map);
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
                         "with rgbimage");
    else
        text_add(script, "using 1:2:(0.5):(0.5):3 with boxxyerror lc rgb variable "
                         "lw 0.4 fs solid 1 border");
    double side = fmin((plot.top - plot.bottom) / (double)grid.row_count,
                       (plot.right - plot.left) / (double)grid.column_count);
    write_marks(writer, map, scale, true, fmin(0.7, side / 16));
    write_marks(writer, map, scale, false, fmin(0.7, side / 16));
    text_add_char(script, '\n');
}
