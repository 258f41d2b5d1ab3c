/* When the called genes peak, in each condition. */
#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/labels.h"
#include "src/numerics/vector.h"
#include "src/stages/linear/changes.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/rhythms/rhythms.h"

enum { FEW_BINS = 12, MANY_BINS = 24, GENES_FOR_MANY_BINS = 200, QUARTERS = 4, MOST_MARKERS = 300 };

typedef struct {
    const GeneRhythms *rhythms;
    GeneList genes;
    double cycle; /* the period; or 1 where each gene has its own, and a phase is a share of it */
} Peaks;

/* NaN where the gene has no rhythm in the condition. */
static double peak_of(const Peaks *peaks, size_t condition, size_t gene) {
    const ConditionRhythms *own = &peaks->rhythms->conditions[condition];
    return own->is_rhythmic[gene] ? own->phase[gene] / peaks->rhythms->period[gene] * peaks->cycle
                                  : NAN;
}

static const char *peak_label(const Peaks *peaks, const char *condition, Context *context) {
    const char *unit = peaks->rhythms->was_searched ? "share of the gene's period"
                                                    : peaks->rhythms->data->time_unit;
    return arena_printf(&context->memory, "Peak time%s%s%s%s%s", condition ? " in " : "",
                        condition ? condition : "", unit ? " (" : "", unit ? unit : "",
                        unit ? ")" : "");
}

static void span_cycle(Panel *panel, AxisId axis, double cycle) {
    double at[QUARTERS + 1];
    for (int i = 0; i <= QUARTERS; i++)
        at[i] = cycle * i / QUARTERS;
    panel_range(panel, axis, 0, cycle);
    panel_ticks(panel, axis, at, NULL, QUARTERS + 1);
}

static void span_counts(Panel *panel, double most) {
    enum { FEW_GENES = 8 }; /* below which round ticks would count parts of a gene */
    panel_range(panel, AXIS_Y, 0, fmax(most, 1) * 1.05);
    if (most < FEW_GENES)
        panel_ticks(panel, AXIS_Y, NULL, NULL, (size_t)fmax(most, 1) + 1);
}

/* `share` is from 0 to 1 of the bins' range, or NaN for nothing. */
static void count_in(double *counts, size_t bins, double share) {
    if (!isnan(share))
        counts[min_size((size_t)(share * (double)bins), bins - 1)]++;
}

/* They share their axes, so that a condition with fewer rhythms is seen to have fewer. */
static void add_histograms(Figure *figure, const Peaks *peaks, Context *context) {
    const GeneRhythms *rhythms = peaks->rhythms;
    size_t bins = peaks->genes.count >= GENES_FOR_MANY_BINS ? MANY_BINS : FEW_BINS;
    double edges[MANY_BINS + 1],
        *all = ALLOCATE(context, double, (rhythms->condition_count * bins));
    if (!all)
        return;
    for (size_t b = 0; b <= bins; b++)
        edges[b] = peaks->cycle * (double)b / (double)bins;
    for (size_t c = 0; c < rhythms->condition_count; c++)
        for (size_t i = 0; i < peaks->genes.count; i++)
            count_in(all + c * bins, bins, peak_of(peaks, c, peaks->genes.genes[i]) / peaks->cycle);
    for (size_t c = 0; c < rhythms->condition_count; c++) {
        const ConditionRhythms *own = &rhythms->conditions[c];
        size_t count = 0;
        for (size_t b = 0; b < bins; b++)
            count += (size_t)all[c * bins + b];
        const char *title =
            rhythms->condition_count > 1
                ? arena_printf(&context->memory, "%s: %zu with a rhythm", own->name, count)
            : rhythms->data->condition_count > 1 ? own->name
                                                 : NULL;
        Panel *panel = figure_add_panel(figure, title, peak_label(peaks, NULL, context), "Genes");
        panel_histogram(panel, edges, all + c * bins, bins,
                        (Style){.colour = condition_colour(rhythms->data, own->index)});
        span_cycle(panel, AXIS_X, peaks->cycle);
        span_counts(panel, extent_of(all, rhythms->condition_count * bins).high);
    }
}

/* Of two conditions. A gene off the diagonal peaks at another time in one than in the other. */
static void add_shifts(Figure *figure, const Peaks *peaks, Context *context) {
    const GeneRhythms *rhythms = peaks->rhythms;
    size_t from = rhythms->reference, to = 1 - from, count = 0;
    double *x = ALLOCATE(context, double, peaks->genes.count);
    double *y = ALLOCATE(context, double, peaks->genes.count);
    for (size_t i = 0; x && y && i < peaks->genes.count; i++) {
        x[count] = peak_of(peaks, from, peaks->genes.genes[i]);
        y[count] = peak_of(peaks, to, peaks->genes.genes[i]);
        count += !isnan(x[count] + y[count]);
    }
    if (count == 0)
        return;
    Panel *panel =
        figure_add_panel(figure, arena_printf(&context->memory, "%zu with a rhythm in both", count),
                         peak_label(peaks, rhythms->conditions[from].name, context),
                         peak_label(peaks, rhythms->conditions[to].name, context));
    panel_points(panel, x, y, count,
                 count > MOST_MARKERS ? (Style){.colour = COLOUR_GREY, .marker = MARKER_DOT}
                                      : (Style){0});
    panel_segments(panel, &(Segment){0, 0, peaks->cycle, peaks->cycle}, 1,
                   (Style){"same time", .dash = DASH_DASHED});
    span_cycle(panel, AXIS_X, peaks->cycle);
    span_cycle(panel, AXIS_Y, peaks->cycle);
}

static void add_periods(Figure *figure, const Peaks *peaks, Value range, Context *context) {
    const char *unit = peaks->rhythms->data->time_unit;
    double edges[MANY_BINS + 1], counts[MANY_BINS] = {0}, width = range.up_to - range.number;
    for (size_t b = 0; b <= MANY_BINS; b++)
        edges[b] = range.number + width * (double)b / MANY_BINS;
    for (size_t i = 0; i < peaks->genes.count; i++)
        count_in(counts, MANY_BINS,
                 (peaks->rhythms->period[peaks->genes.genes[i]] - range.number) / width);
    Panel *panel = figure_add_panel(
        figure, NULL, unit ? arena_printf(&context->memory, "Period (%s)", unit) : "Period",
        "Genes");
    panel_histogram(panel, edges, counts, MANY_BINS, (Style){.colour = COLOUR_GREY});
    panel_range(panel, AXIS_X, range.number, range.up_to);
    span_counts(panel, extent_of(counts, MANY_BINS).high);
}

static bool find_peaks(Analysis *analysis, double most_q, Peaks *peaks, Context *context) {
    const GeneList *listed = analysis_require(analysis, &listed_stage, context);
    const Significance *tests =
        listed ? analysis_require(analysis, &significance_stage, context) : NULL;
    peaks->rhythms = tests ? analysis_require(analysis, &rhythms_stage, context) : NULL;
    peaks->genes.genes = peaks->rhythms ? ALLOCATE(context, size_t, listed->count + 1) : NULL;
    if (!peaks->rhythms || !allocated(context, NULL))
        return false;
    for (size_t i = 0; i < listed->count; i++)
        if (tests->q[listed->genes[i]] <= most_q)
            peaks->genes.genes[peaks->genes.count++] = listed->genes[i];
    peaks->cycle = peaks->rhythms->was_searched ? 1 : peaks->rhythms->period[0];
    return peaks->genes.count > 0 || fail(context, FAILURE_DATA,
                                          "no listed gene has q ≤ %g, so there are no phases to "
                                          "show; loosen the filter, as with --max-q 1",
                                          most_q);
}

static Figure *build_phases(Analysis *analysis, Context *context) {
    if (!ranks_rhythms(&analysis->settings)) {
        set_failure(context, FAILURE_USAGE,
                    "phases are those of a rhythm; use --curve rhythm, with --statistic auto");
        return NULL;
    }
    double most_q = change_limits(&analysis->settings).most_q;
    Peaks peaks = {0};
    if (!find_peaks(analysis, most_q, &peaks, context))
        return NULL;
    size_t count = peaks.genes.count;
    Question question = ranked_question(analysis, &context->memory);
    Figure *figure = figure_new(
        arena_printf(&context->memory, "Phases of %zu gene%s that %s (q ≤ %g)", count,
                     plural(count),
                     question_in_words(&question, count == 1 ? WORDS_SINGULAR : WORDS_PLURAL,
                                       &context->memory),
                     most_q),
        context);
    add_histograms(figure, &peaks, context);
    if (peaks.rhythms->changes)
        add_shifts(figure, &peaks, context);
    if (peaks.rhythms->was_searched)
        add_periods(figure, &peaks, analysis->settings.values[PARAMETER_PERIOD], context);
    if (figure && figure->panel_count == 3)
        figure->columns = 3;
    return figure;
}

const PlotKind phases_plot = {.name = "phases",
                              .summary = "When the called genes' rhythms peak, in each condition",
                              .groups = GROUPS_RANKING,
                              .build = build_phases,
                              .applies = ranks_rhythms};
