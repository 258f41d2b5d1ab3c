#include "plots/figures/comparison.h"

#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/named_genes.h"
#include "src/base/number.h"
#include "src/base/parallel.h"

enum { MOST_POINTS = 25000, MOST_RANGES = 2000 };

static const Style GUIDE = {.colour = COLOUR_GREY, .dash = DASH_DOTTED};
static const Style SELECTED = {.marker = MARKER_DIAMOND, .weight = WEIGHT_BOLD};

typedef enum { IN_NEITHER, IN_BOTH, IN_ONE } Membership;

static Membership membership(const Comparison *comparison, size_t gene) {
    double top = (double)comparison->agreement.top;
    bool first = comparison->first.ranks[gene] <= top;
    bool second = comparison->second.ranks[gene] <= top;
    if (first != second)
        return IN_ONE;
    return first ? IN_BOTH : IN_NEITHER;
}

static void add_points(Panel *panel, const Comparison *comparison, Membership wanted,
                       size_t most_points, Style style, Context *context) {
    const Ranking *ranking = comparison->ranking;
    GeneList list =
        wanted == IN_NEITHER ? (GeneList){ranking->order, ranking->ranked} : comparison->disputed;
    size_t stride = chunk_count(list.count, most_points), count = 0;
    double *x = ALLOCATE(context, double, most_points), *y = ALLOCATE(context, double, most_points);
    for (size_t i = 0; x && y && i < list.count; i += stride) {
        if (membership(comparison, list.genes[i]) != wanted)
            continue;
        x[count] = comparison->first.ranks[list.genes[i]];
        y[count++] = comparison->second.ranks[list.genes[i]];
    }
    if (stride > 1)
        style.name = arena_printf(&context->memory, "%s (1 in %zu)", style.name, stride);
    if (count > 0)
        panel_points(panel, x, y, count, style);
}

Panel *figure_add_ranks(Figure *figure, const Comparison *comparison, size_t most_points,
                        size_t selected, Context *context) {
    Arena *memory = &context->memory;
    Panel *panel =
        figure_add_panel(figure, NULL, arena_printf(memory, "Rank by %s", comparison->first.label),
                         arena_printf(memory, "Rank by %s", comparison->second.label));
    size_t top = comparison->agreement.top;
    const double ends[] = {1, (double)max_size(comparison->ranking->data->gene_count, 2)};
    for (AxisId axis = AXIS_X; axis <= AXIS_Y; axis++) {
        panel_log_scale(panel, axis);
        panel_range(panel, axis, 0.8, ends[1] * 1.2);
    }
    panel_line(panel, ends, ends, 2, GUIDE);
    add_points(panel, comparison, IN_NEITHER, most_points,
               (Style){"other genes", COLOUR_GREY, .marker = MARKER_DOT}, context);
    add_points(panel, comparison, IN_BOTH, most_points,
               series_style(0, arena_printf(memory, "in both top %zu", top)), context);
    add_points(panel, comparison, IN_ONE, most_points, series_style(1, "in one only"), context);
    if (selected != NO_INDEX)
        panel_points(panel, &comparison->first.ranks[selected], &comparison->second.ranks[selected],
                     1, SELECTED);
    return panel;
}

static void add_overlaps(Figure *figure, const Comparison *comparison) {
    Overlaps overlaps = comparison_overlaps(comparison);
    double percent[COUNT_OF(overlaps.top)], chance[COUNT_OF(overlaps.top)];
    for (size_t i = 0; i < overlaps.count; i++) {
        percent[i] = 100 * overlaps.shared[i] / overlaps.top[i];
        chance[i] = 100 * overlaps.top[i] / (double)comparison->ranking->ranked;
    }
    Panel *panel = figure_add_panel(figure, NULL, "N", "% of the top N genes shared");
    panel_log_scale(panel, AXIS_X);
    panel_range(panel, AXIS_Y, 0, 102);
    panel_line(panel, overlaps.top, percent, overlaps.count, series_style(0, "shared"));
    panel_points(panel, overlaps.top, percent, overlaps.count, series_style(0, "shared"));
    panel_line(panel, overlaps.top, chance, overlaps.count,
               (Style){"by chance", COLOUR_GREY, .dash = DASH_DASHED});
}

static Figure *build_compare_plot(Analysis *analysis, Context *context) {
    const Comparison *comparison = require_comparison(analysis, context);
    if (!comparison)
        return NULL;
    Agreement agreement = comparison->agreement;
    Figure *figure = figure_new(
        arena_printf(&context->memory, "Spearman %s; %zu of the top %zu genes shared",
                     number_short(agreement.spearman, 3).text, agreement.shared, agreement.top),
        context);
    Panel *ranks = figure_add_ranks(figure, comparison, MOST_POINTS, NO_INDEX, context);
    add_overlaps(figure, comparison);
    return name_genes(ranks, analysis, (GeneList){0}, comparison->first.ranks,
                      comparison->second.ranks, context)
               ? figure
               : NULL;
}

static Segment range_of(const Sweep *sweep, size_t gene) {
    double rank = sweep->ranking->ranks[gene], worst = sweep->worst[gene];
    return (Segment){rank, sweep->best[gene], rank,
                     isnan(worst) ? (double)sweep->ranking->data->gene_count : worst};
}

Panel *figure_add_ranges(Figure *figure, const Sweep *sweep, size_t most_genes, size_t selected,
                         Context *context) {
    Panel *panel = figure_add_panel(figure, NULL, "Rank in use", "Best to worst rank");
    size_t stride = chunk_count(sweep->top.count, most_genes);
    Segment *ranges = ALLOCATE(context, Segment, most_genes);
    double *ranks = ALLOCATE(context, double, most_genes);
    panel_log_scale(panel, AXIS_Y);
    panel_range(panel, AXIS_X, 0, (double)sweep->top.count + 1);
    panel_rule_y(panel, (double)sweep->top.count, GUIDE);
    for (size_t leaves = 0; ranges && ranks && leaves <= 1; leaves++) {
        size_t count = 0;
        for (size_t i = 0; i < sweep->top.count; i += stride) {
            if (sweep_holds(sweep, sweep->top.genes[i]) == leaves)
                continue;
            ranks[count] = (double)(i + 1);
            ranges[count++] = range_of(sweep, sweep->top.genes[i]);
        }
        Style style =
            series_style(leaves, arena_printf(&context->memory, "%s the top %zu",
                                              leaves ? "leaves" : "stays in", sweep->top.count));
        style.dash = DASH_SOLID;
        if (count > 0)
            panel_segments(panel, ranges, count, style);
        panel_points(panel, ranks, ranks, count, (Style){.marker = MARKER_DOT});
    }
    if (selected != NO_INDEX && sweep->ranking->ranks[selected] <= (double)sweep->top.count) {
        Segment range = range_of(sweep, selected);
        panel_segments(panel, &range, 1, SELECTED);
        panel_points(panel, &range.x2, &range.y2, 1, SELECTED);
    }
    return panel;
}

/* The values stand evenly spaced, as 0 and infinity may be among them. */
static void add_agreements(Figure *figure, const Sweep *sweep, Context *context) {
    enum { ROWS = COUNT_OF(sweep->rows), SERIES = 3 };
    double at[ROWS], heights[SERIES][ROWS];
    const char *ticks[ROWS];
    for (size_t i = 0; i < sweep->row_count; i++) {
        Agreement agreement = sweep->rows[i].agreement;
        at[i] = (double)i;
        ticks[i] = arena_copy(&context->memory, number_short(sweep->rows[i].value, 3).text);
        heights[0][i] = agreement.spearman;
        heights[1][i] = agreement.spearman_top;
        heights[2][i] = (double)agreement.shared / (double)agreement.top;
    }
    const char *names[SERIES] = {
        "Spearman, all genes",
        arena_printf(&context->memory, "Spearman, top %zu", sweep->top.count),
        arena_printf(&context->memory, "share of top %zu kept", sweep->top.count)};
    Panel *panel = figure_add_panel(figure, NULL, parameter_label(sweep->parameter), "Agreement");
    panel_ticks(panel, AXIS_X, at, ticks, sweep->row_count);
    panel_rule_x(panel, (double)sweep->row_in_use,
                 (Style){"in use", COLOUR_GREY, .dash = DASH_DOTTED});
    for (size_t s = 0; s < SERIES; s++) {
        panel_line(panel, at, heights[s], sweep->row_count, series_style(s, names[s]));
        panel_points(panel, at, heights[s], sweep->row_count, series_style(s, names[s]));
    }
}

static Figure *build_sweep_plot(Analysis *analysis, Context *context) {
    const Sweep *sweep = require_sweep(analysis, context);
    if (!sweep)
        return NULL;
    Figure *figure = figure_new(
        arena_printf(&context->memory, "%zu of the top %zu genes stay there at every %s",
                     sweep->holding, sweep->top.count, parameter_label(sweep->parameter)),
        context);
    add_agreements(figure, sweep, context);
    figure_add_ranges(figure, sweep, MOST_RANGES, NO_INDEX, context);
    return figure;
}

const PlotKind compare_plot = {.name = "compare",
                               .summary = "One ranking against another, and their overlap",
                               .groups = GROUPS_COMPARING | GROUP_PLOT,
                               .of_many_genes = true,
                               .build = build_compare_plot};

const PlotKind sweep_plot = {.name = "sweep",
                             .summary = "How the ranking and each top gene move with ν or λ_w",
                             .groups = GROUPS_COMPARING,
                             .build = build_sweep_plot};
