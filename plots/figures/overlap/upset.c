/* The UpSet plot (Lex et al. 2014): a bar for each region, over dots that say which lists it is in.
 * It is one panel, so that the two line up: the bars stand on 0, and the dots hang below it. */
#include "plots/figures/parts/kind.h"
#include "src/stages/ranking/overlap.h"

#include <string.h>

enum { MOST_BARS = 15, MOST_ON_USUAL_PAPER = 7, FEWEST_PLACES = 5, MOST_COUNT_TICKS = 6 };

typedef struct {
    const Overlap *overlap;
    size_t bars;
    double tallest, row_height; /* in genes */
} Layout;

static double row_at(const Layout *layout, size_t question) {
    return -layout->row_height * ((double)question + 0.75);
}

static const char *count_text(size_t count, Panel *panel) {
    return arena_printf(panel->memory, "%zu", count);
}

static void add_region(Panel *panel, const Layout *layout, size_t index, bool stands_out) {
    const Region *region = &layout->overlap->regions[index];
    double x = (double)index, size = (double)region->genes.count;
    Style ink = {.colour = stands_out ? COLOUR_PURPLE : COLOUR_INK, .weight = WEIGHT_BOLD};
    panel_bars(panel, &x, &size, 1, 0.62, (Style){.colour = ink.colour, .weight = WEIGHT_BOLD});
    panel_text(panel, x, size + 0.05 * layout->tallest, count_text(region->genes.count, panel),
               ALIGN_CENTRE, (Style){0});
    double xs[MOST_NAMED_QUESTIONS], in[MOST_NAMED_QUESTIONS], out[MOST_NAMED_QUESTIONS];
    size_t in_count = 0, out_count = 0;
    for (size_t i = 0; i < layout->overlap->named.count; i++) {
        xs[i] = x;
        *(list_set_has(region->in, i) ? &in[in_count++] : &out[out_count++]) = row_at(layout, i);
    }
    panel_points(panel, xs, out, out_count,
                 (Style){.colour = COLOUR_GREY, .marker = MARKER_DOT, .weight = WEIGHT_BOLD});
    panel_segments(panel, &(Segment){x, in[0], x, in[in_count - 1]}, 1, ink);
    panel_points(panel, xs, in, in_count,
                 (Style){.colour = ink.colour, .marker = MARKER_HUGE_CIRCLE});
}

/* Each list's whole size, as a bar beside its row. */
static void add_list_sizes(Panel *panel, const Layout *layout) {
    const Overlap *overlap = layout->overlap;
    double places = (double)max_size(layout->bars, FEWEST_PLACES), longest = 1;
    double left = (double)layout->bars - 0.3, room = 0.2 * places;
    for (size_t i = 0; i < overlap->named.count; i++)
        longest = fmax(longest, (double)overlap->answers[i].list.count);
    for (size_t i = 0; i < overlap->named.count; i++) {
        size_t size = overlap->answers[i].list.count;
        double y = row_at(layout, i), half = 0.3 * layout->row_height;
        double right = left + room * (double)size / longest;
        panel_band(panel, (double[]){left, right}, (double[]){y - half, y - half},
                   (double[]){y + half, y + half}, 2, (Style){.weight = WEIGHT_BOLD});
        panel_text(panel, right, y, count_text(size, panel), ALIGN_LEFT, (Style){0});
    }
    panel_text(panel, left + room / 2, 0.05 * layout->tallest, "Whole list", ALIGN_CENTRE,
               (Style){0});
    panel_range(panel, AXIS_X, -0.6, left + room + 0.11 * places);
}

static void label_rows(Panel *panel, const Layout *layout) {
    double at[MOST_NAMED_QUESTIONS + MOST_COUNT_TICKS];
    const char *names[COUNT_OF(at)];
    size_t count = 0, questions = layout->overlap->named.count;
    for (size_t i = questions; i-- > 0; count++) {
        at[count] = row_at(layout, i);
        names[count] = layout->overlap->answers[i].name;
    }
    double least = fmax(layout->tallest / (MOST_COUNT_TICKS - 1), 1);
    double decade = pow(10, floor(log10(least))), times = least / decade;
    size_t step = (size_t)decade * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10);
    for (size_t tick = 0; (double)tick <= layout->tallest; tick += step, count++) {
        at[count] = (double)tick;
        names[count] = count_text(tick, panel);
    }
    panel_ticks(panel, AXIS_Y, at, names, count);
    panel_range(panel, AXIS_Y, row_at(layout, questions) + layout->row_height / 4,
                1.12 * layout->tallest);
}

static const char *title_of(const Overlap *overlap, size_t bars, Arena *memory) {
    const char *cut = overlap->answers[0].cut;
    for (size_t i = 1; cut && i < overlap->named.count; i++)
        cut = strcmp(cut, overlap->answers[i].cut) == 0 ? cut : NULL;
    const char *title = arena_printf(memory, "Genes in each combination of lists (%s)",
                                     cut ? cut : "each at its own cut");
    return bars < overlap->region_count ? arena_printf(memory, "%s: the largest %zu of %zu", title,
                                                       bars, overlap->region_count)
                                        : title;
}

static Figure *build_upset(Analysis *analysis, Context *context) {
    const Overlap *overlap = analysis_require(analysis, &overlap_stage, context);
    const char *region = analysis->settings.values[PARAMETER_REGION].text;
    RegionChoice chosen;
    if (!overlap || (region && !region_read(region, overlap->named, &chosen, context)))
        return NULL;
    if (overlap->region_count == 0) {
        set_failure(context, FAILURE_DATA,
                    "no named question has a gene in its list; give each a --top or a higher "
                    "--max-q");
        return NULL;
    }
    Layout layout = {overlap, min_size(overlap->region_count, MOST_BARS),
                     .tallest = (double)overlap->regions[0].genes.count};
    layout.row_height = layout.tallest * fmin(0.13, 1.4 / (double)overlap->named.count);
    Figure *figure = figure_new(title_of(overlap, layout.bars, &context->memory), context);
    Panel *panel = figure_add_panel(figure, NULL, NULL, "Genes");
    if (!panel)
        return NULL;
    panel->has_long_names = layout.bars > MOST_ON_USUAL_PAPER; /* for the wider paper */
    panel_hide_axis(panel, AXIS_X);
    panel_segments(panel, &(Segment){-0.6, 0, (double)layout.bars - 0.5, 0}, 1, (Style){0});
    for (size_t i = 0; i < layout.bars; i++)
        add_region(panel, &layout, i, region && region_holds(chosen, overlap->regions[i].in));
    add_list_sizes(panel, &layout);
    label_rows(panel, &layout);
    if (overlap->named.count > 1)
        add_notice(context, ABSENCE_CAVEAT ".");
    return figure;
}

const PlotKind overlap_plot = {.name = "overlap",
                               .summary = "Which genes are in which named lists, as an UpSet plot",
                               .groups = GROUPS_RANKING | NAMED_QUESTIONS_ONLY,
                               .build = build_upset};
