#include "plots/gnuplot/heat_bars.h"

#include "plots/gnuplot/lettering.h"

#include <math.h>

enum { MOST_TIMES_IN_LEGEND = 24 };

static const double SMALL = 0.8;

/* After Paul Tol's muted and light schemes. None is near the first two conditions' colours. */
static const unsigned LABEL_COLOURS[] = {
    0x332288, 0xddcc77, 0x117733, 0xcc6677, 0x88ccee, 0x882255, 0x44aa99, 0xffaabb,
    0x999933, 0xaa4499, 0xbbcc33, 0x663300, 0x99ddbb, 0x7766cc, 0xffcc99, 0x225555,
    0xddbbee, 0x666633, 0xee3377, 0x222255, 0xeeee88, 0x66cc44, 0xaa8877, 0x00ccdd};

/* The column bars in their order, and then the rows'. */
static const HeatBar *bar_at(const HeatMap *map, size_t index) {
    return index < map->column_bar_count ? &map->column_bars[index] : &map->row_bar;
}

/* Each bar of labels goes on in the palette from where the last stopped; the rows' comes first. */
static size_t first_colour(const HeatMap *map, size_t index) {
    size_t first = map->row_bar.level_count;
    for (size_t i = 0; i < index; i++)
        first += map->column_bars[i].kind == BAR_OF_LABELS ? map->column_bars[i].level_count : 0;
    return index < map->column_bar_count ? first : 0;
}

static unsigned level_rgb(const Writer *writer, const HeatMap *map, size_t index, size_t level) {
    const HeatBar *bar = bar_at(map, index);
    if (bar->kind == BAR_OF_CONDITIONS)
        return writer_rgb(writer, bar->colours[level]);
    if (bar->kind == BAR_OF_TIMES)
        return 0x010101 * (unsigned)(0xe4 - 0xc4 * level / max_size(bar->level_count - 1, 1));
    return LABEL_COLOURS[(first_colour(map, index) + level) % COUNT_OF(LABEL_COLOURS)];
}

void write_rectangle(const Writer *writer, Box box, unsigned rgb) {
    text_add(writer->script, "set object rectangle from");
    write_position(writer, box.left, box.bottom);
    text_add(writer->script, " to");
    write_position(writer, box.right, box.top);
    text_printf(writer->script, " noclip fc rgb '#%06x' fs solid 1 noborder\n", rgb);
}

static double bar_pitch(const Writer *writer) {
    return 0.75 * writer->line;
}

/* The conditions are also named above their bar, so that colour is not the only sign. */
static bool has_heading(const HeatMap *map) {
    return map->column_bar_count > 0 && map->column_bars[0].kind == BAR_OF_CONDITIONS;
}

double column_bars_height(const Writer *writer, const HeatMap *map) {
    if (map->column_bar_count == 0)
        return 0;
    return (double)map->column_bar_count * bar_pitch(writer) + writer->gap / 2 +
           (has_heading(map) ? writer->line : 0);
}

double row_bar_width(const Writer *writer, const HeatMap *map) {
    return map->row_bar.level_count > 0 ? bar_pitch(writer) + writer->gap / 2 : 0;
}

double bar_names_width(const Writer *writer, const HeatMap *map, double room) {
    double width = 0;
    for (size_t i = 0; i < map->column_bar_count; i++)
        width = fmax(width, text_width(writer, map->column_bars[i].name,
                                       (Lettering){.size = SMALL, .room = room}));
    return width;
}

/* Each run is drawn on a little into the next, which leaves no seams. */
static void write_runs(const Writer *writer, const HeatMap *map, size_t index, Box box) {
    const HeatBar *bar = bar_at(map, index);
    bool runs_down = bar == &map->row_bar;
    size_t count = runs_down ? map->grid.row_count : map->grid.column_count;
    double pitch = (runs_down ? box.top - box.bottom : box.right - box.left) / (double)count;
    for (size_t begin = 0, end; begin < count; begin = end) {
        end = bar_run_end(bar, begin, count);
        double from = pitch * (double)begin,
               to = pitch * (double)end + (end < count ? fmin(pitch, 0.5) : 0);
        size_t level = bar->level_of[begin];
        write_rectangle(writer,
                        runs_down ? (Box){box.left, box.top - to, box.right, box.top - from}
                                  : (Box){box.left + from, box.bottom, box.left + to, box.top},
                        level == NO_INDEX ? 0xffffff : level_rgb(writer, map, index, level));
    }
}

static void write_heading(const Writer *writer, const HeatMap *map, Box tiles, double y) {
    const HeatBar *bar = &map->column_bars[0];
    size_t count = map->grid.column_count;
    double pitch = (tiles.right - tiles.left) / (double)count;
    for (size_t begin = 0, end; begin < count; begin = end) {
        end = bar_run_end(bar, begin, count);
        const char *name = bar->level_names[bar->level_of[begin]];
        double room = pitch * (double)(end - begin), right = tiles.left + pitch * (double)end;
        bool fits = text_width(writer, name, (Lettering){.size = 0.9}) <= room;
        if (!fits && begin == 0) /* a baseline's few columns have free room to their left */
            write_label(writer, right, y, name,
                        (Lettering){0.9, right - 2 * writer->gap, .alignment = ALIGN_RIGHT});
        else if (fits || room > 2 * writer->line)
            write_label(writer, right - room / 2, y, name,
                        (Lettering){0.9, room, .alignment = ALIGN_CENTRE});
    }
}

void write_bars(const Writer *writer, const HeatMap *map, Box tiles, double room_for_names) {
    double pitch = bar_pitch(writer), thickness = 0.85 * pitch, clear = writer->gap / 2;
    double top = tiles.top + clear + (double)map->column_bar_count * pitch;
    if (has_heading(map))
        write_heading(writer, map, tiles, top + writer->line / 2);
    for (size_t i = 0; i < map->column_bar_count; i++) {
        double y = top - pitch * (double)i;
        write_runs(writer, map, i, (Box){tiles.left, y - thickness, tiles.right, y});
        write_label(writer, tiles.left - writer->gap, y - thickness / 2, map->column_bars[i].name,
                    (Lettering){SMALL, room_for_names, .alignment = ALIGN_RIGHT});
    }
    double left = tiles.left - clear - pitch;
    if (map->row_bar.level_count > 0)
        write_runs(writer, map, map->column_bar_count,
                   (Box){left, tiles.bottom, left + thickness, tiles.top});
}

/* One bar's entries, flowing from the box's top left corner. Returns the bottom of the last. */
static double flow_levels(const Writer *writer, const HeatMap *map, size_t index, Box box,
                          bool writes) {
    const HeatBar *bar = bar_at(map, index);
    double pitch = 0.85 * writer->line, side = 0.55 * writer->line, x = box.left, top = box.top;
    double indent = side + writer->gap / 2;
    Lettering lettering = {.size = SMALL, .room = fmax(1, box.right - box.left - indent)};
    if (bar->kind == BAR_OF_LABELS && bar->level_count > COUNT_OF(LABEL_COLOURS)) {
        if (writes)
            write_label(
                writer, x, top - pitch / 2,
                arena_printf(writer->scratch, "%zu, in colours that repeat", bar->level_count),
                lettering);
        return top - pitch;
    }
    size_t stride =
        bar->kind == BAR_OF_TIMES ? 1 + (bar->level_count - 1) / MOST_TIMES_IN_LEGEND : 1;
    for (size_t level = 0; level < bar->level_count; level += stride) {
        double needed = indent + text_width(writer, bar->level_names[level], lettering);
        if (x > box.left && x + needed > box.right) {
            x = box.left;
            top -= pitch;
        }
        double y = top - pitch / 2;
        if (writes) {
            write_rectangle(writer, (Box){x, y - side / 2, x + side, y + side / 2},
                            level_rgb(writer, map, index, level));
            write_label(writer, x + indent, y, bar->level_names[level], lettering);
        }
        x += needed + 1.25 * writer->gap;
    }
    return top - pitch;
}

/* Returns its height. */
static double flow_legend(const Writer *writer, const HeatMap *map, Box box, bool writes) {
    size_t count = map->column_bar_count + (map->row_bar.level_count > 0);
    Lettering bold = {.size = SMALL, .room = (box.right - box.left) / 4, .bold = true};
    double names = 0, top = box.top;
    for (size_t i = 0; i < count; i++)
        names = fmax(names, text_width(writer, bar_at(map, i)->name, bold));
    for (size_t i = 0; i < count; i++) {
        if (writes)
            write_label(writer, box.left, top - 0.425 * writer->line, bar_at(map, i)->name, bold);
        Box entries = {box.left + names + 2 * writer->gap, box.bottom, box.right, top};
        top = flow_levels(writer, map, i, entries, writes);
    }
    return box.top - top;
}

double bars_legend_height(const Writer *writer, const HeatMap *map, double width) {
    return flow_legend(writer, map, (Box){.right = width}, false);
}

void write_bars_legend(const Writer *writer, const HeatMap *map, Box box) {
    flow_legend(writer, map, box, true);
}
