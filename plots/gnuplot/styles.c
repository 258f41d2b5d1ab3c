/* How lines, points and areas look, and the legend that shows it. */
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

#include <math.h>

/* The text terminal draws line type n with the nth of these. */
static const char TEXT_PENS[] = "*#$%@&=";
static const char TEXT_MARKERS[] = "o^#*x+.O@T";

/* gnuplot's colours lead with their transparency. */
static unsigned see_through(const Writer *writer, Style style, unsigned if_faint) {
    return (style.weight == WEIGHT_FAINT ? if_faint << 24 : 0) | writer_rgb(writer, style.colour);
}

static size_t text_pen(Style style) {
    return (usual_colour(style.colour) + SERIES_COLOURS - COLOUR_BLUE) % SERIES_COLOURS;
}

static bool is_dotted_in_text(Style style) {
    return style.weight == WEIGHT_FAINT || style.colour == COLOUR_GREY;
}

void write_line_style(const Writer *writer, Style style) {
    static const char *const dashes[DASH_COUNT] = {"solid", "(8,5)", "(1,4)", "(9,4,1,4)"};
    static const double widths[] = {
        [WEIGHT_NORMAL] = 1.4, [WEIGHT_FAINT] = 0.7, [WEIGHT_BOLD] = 2.2};
    if (writer->paper.is_x11) /* or it keeps the last line's dashes */
        text_printf(writer->script, " lt %d", style.dash + 1);
    if (writer->paper.is_text)
        text_printf(writer->script, " lt %zu", is_dotted_in_text(style) ? 0 : text_pen(style) + 1);
    else
        text_printf(writer->script, " lc rgb '#%08x' lw %g dt %s", see_through(writer, style, 0x80),
                    widths[style.weight], dashes[style.dash]);
}

void write_point_style(const Writer *writer, Style style) {
    static const int types[MARKER_COUNT] = {7, 9, 5, 13, 2, 1, 7, 7, 7, 6};
    static const double sizes[MARKER_COUNT] = {0.6, 0.75, 0.55, 0.75, 0.7, 0.8, 0.25, 1.05, 1.6, 1};
    static const double weights[] = {
        [WEIGHT_NORMAL] = 1, [WEIGHT_FAINT] = 0.85, [WEIGHT_BOLD] = 1.5};
    double size = sizes[style.marker] * weights[style.weight];
    if (writer->paper.is_text)
        text_printf(writer->script, " pt '%c'", TEXT_MARKERS[style.marker]);
    else
        text_printf(writer->script, " lc rgb '#%08x' pt %d ps %.3g",
                    see_through(writer, style, 0x70), types[style.marker],
                    writer->paper.is_x11 ? fmax(1, 2 * size) : size);
}

void write_fill_style(const Writer *writer, const Layer *layer) {
    static const double opacities[] = {
        [WEIGHT_NORMAL] = 1, [WEIGHT_FAINT] = 0.6, [WEIGHT_BOLD] = 1.6};
    double opacity = layer->kind == LAYER_BARS ? 0.6 : 0.18;
    text_printf(writer->script, " fc rgb '#%06x' fs transparent solid %.2f noborder",
                writer_rgb(writer, layer->style.colour), opacity * opacities[layer->style.weight]);
}

/* A marker alone stays close to its name. */
static double sample_width(const Writer *writer, const LegendEntry *entry) {
    if (writer->paper.is_text)
        return 3;
    return entry->line || entry->area ? 22 : 8;
}

static Lettering entry_lettering(const Writer *writer, const LegendEntry *entry, double width) {
    return (Lettering){.size = 0.9,
                       .room = fmax(1, width - sample_width(writer, entry) - writer->gap)};
}

static double entry_width(const Writer *writer, const LegendEntry *entry, double width) {
    return sample_width(writer, entry) + writer->gap +
           text_width(writer, entry->name, entry_lettering(writer, entry, width));
}

double legend_height(const Writer *writer, const Legend *legend, double width, double most) {
    double rows = 0, used = 0;
    for (size_t i = 0; i < legend->count; i++) {
        double needed = entry_width(writer, &legend->entries[i], width);
        if (i == 0 || used + needed > width) {
            rows++;
            used = 0;
        }
        used += needed + 2 * writer->gap;
    }
    return writer->line * fmin(rows + legend->incomplete, fmax(1, floor(most / writer->line)));
}

static void write_text_sample(const Writer *writer, const LegendEntry *entry, double x, double y) {
    char sample[] = "   ";
    const Layer *stroked = entry->line ? entry->line : entry->area;
    for (size_t i = 0; stroked && i < 3; i++)
        sample[i] = (char)(is_dotted_in_text(stroked->style) ||
                                   (stroked == entry->area && stroked->kind != LAYER_BARS)
                               ? '.'
                               : TEXT_PENS[text_pen(stroked->style)]);
    if (entry->points)
        sample[1] = TEXT_MARKERS[entry->points->style.marker];
    write_label(writer, x, y, sample, (Lettering){0});
}

static void write_sample(const Writer *writer, const LegendEntry *entry, double x, double y) {
    Text *script = writer->script;
    double end = x + sample_width(writer, entry), half = 0.3 * writer->line;
    if (entry->area) {
        text_add(script, "set object rectangle from");
        write_position(writer, x, y - half);
        text_add(script, " to");
        write_position(writer, end, y + half);
        text_add(script, " noclip");
        write_fill_style(writer, entry->area);
        text_add_char(script, '\n');
    }
    if (entry->line) {
        text_add(script, "set arrow from");
        write_position(writer, x, y);
        text_add(script, " to");
        write_position(writer, end, y);
        text_add(script, " nohead front");
        write_line_style(writer, entry->line->style);
        text_add_char(script, '\n');
    }
    if (entry->points) {
        text_add(script, "set label '' at");
        write_position(writer, (x + end) / 2, y);
        text_add(script, " front point");
        Style style = entry->points->style; /* a dot is too small to show its colour */
        style.marker = style.marker == MARKER_DOT ? MARKER_CIRCLE : style.marker;
        write_point_style(writer, style);
        text_add_char(script, '\n');
    }
}

void write_legend(const Writer *writer, const Legend *legend, Box box) {
    double width = box.right - box.left, x = box.left, y = box.top - writer->line / 2;
    Lettering lettering = {.size = 0.9};
    double more_width = text_width(writer, "and more", lettering) + 2 * writer->gap;
    size_t shown = 0;
    for (; shown < legend->count; shown++) {
        const LegendEntry *entry = &legend->entries[shown];
        double needed = entry_width(writer, entry, width);
        if (x > box.left && x + needed > box.right && y - writer->line > box.bottom) {
            x = box.left;
            y -= writer->line;
        }
        bool may_be_cut =
            y - writer->line <= box.bottom && (shown + 1 < legend->count || legend->incomplete);
        double next = shown + 2 == legend->count && !legend->incomplete
                          ? entry_width(writer, entry + 1, width) + 2 * writer->gap
                          : INFINITY;
        if (x > box.left && x + needed + (may_be_cut ? fmin(more_width, next) : 0) > box.right)
            break;
        (writer->paper.is_text ? write_text_sample : write_sample)(writer, entry, x, y);
        write_label(writer, x + sample_width(writer, entry) + writer->gap, y, entry->name,
                    entry_lettering(writer, entry, width));
        x += needed + 2 * writer->gap;
    }
    if (shown < legend->count || legend->incomplete)
        write_label(writer, x, y, "and more", lettering);
}
