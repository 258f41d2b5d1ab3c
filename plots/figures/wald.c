#include "plots/figures/wald.h"

#include "plots/figures/parts/kind.h"
#include "src/base/number.h"

enum { LINE_POINTS = 160, HISTOGRAM_BINS = 100, COMPACT_BINS = 60 };

/* Every top gene is drawn; further down, where they merge into a line, one in rank / DENSITY. */
enum { DENSITY = 1000, COMPACT_DENSITY = 50 };

/* The histogram's long, thin left tail would leave no room for the rest. */
static const double HIDDEN_LEFT_TAIL = 0.002;

static const char *describe_calls(const char *procedure, Calls calls, Context *context) {
    if (calls.called == 0)
        return arena_printf(&context->memory, "%s = %g calls no gene", procedure, calls.threshold);
    return arena_printf(&context->memory, "%s = %g calls %zu gene%s, estimated FDR %.3g%%",
                        procedure, calls.threshold, calls.called, plural(calls.called),
                        100 * calls.fdr);
}

static size_t next_rank(size_t rank, size_t density) {
    return rank + 1 + rank / density;
}

static void add_ranks(Panel *panel, const WaldNull *null, size_t begin, size_t end, size_t density,
                      Style style, Context *context) {
    size_t count = 0;
    for (size_t rank = begin; rank < end; rank = next_rank(rank, density))
        count++;
    double *x = ALLOCATE(context, double, 2 * count);
    if (!x || count == 0)
        return;
    for (size_t i = 0, rank = begin; i < count; i++, rank = next_rank(rank, density)) {
        x[i] = null->expected[rank];
        x[count + i] = null->observed[rank];
    }
    panel_points(panel, x, x + count, count, style);
}

Panel *figure_add_sam(Figure *figure, const WaldNull *null, Calls calls, bool compact,
                      Context *context) {
    Panel *panel = compact ? figure_add_panel(figure, "SAM: observed w", "Expected w", NULL)
                           : figure_add_panel(figure, describe_calls("SAM at Δ", calls, context),
                                              "Expected null score", "Observed score w");
    const double x[] = {0, null->expected[0]};
    const double raised[] = {calls.threshold, x[1] + calls.threshold};
    panel_line(panel, x, x, 2,
               (Style){compact ? NULL : "observed = expected", .colour = COLOUR_GREY});
    if (calls.threshold <= null->observed[0])
        panel_line(panel, x, raised, 2,
                   (Style){compact ? NULL : "expected + Δ", COLOUR_GREY, .dash = DASH_DASHED});
    size_t density = compact ? COMPACT_DENSITY : DENSITY;
    add_ranks(panel, null, calls.called, null->tested, density,
              (Style){compact ? NULL : "not called", COLOUR_BLUE, .marker = MARKER_DOT}, context);
    add_ranks(panel, null, 0, calls.called, density,
              (Style){"called", COLOUR_VERMILION, .marker = compact ? MARKER_DOT : MARKER_TRIANGLE},
              context);
    return panel;
}

static void add_mixture(Panel *panel, const Mixture *mixture, double from, double to, Style style) {
    double x[LINE_POINTS], y[LINE_POINTS];
    for (size_t i = 0; i < LINE_POINTS; i++) {
        x[i] = from + (to - from) * (double)i / (LINE_POINTS - 1);
        y[i] = mixture_density(mixture, x[i]);
    }
    panel_line(panel, x, y, LINE_POINTS, style);
}

Panel *figure_add_null(Figure *figure, const WaldNull *null, const Mixture *mixture, Calls calls,
                       bool compact, Context *context) {
    Panel *panel = compact
                       ? figure_add_panel(figure, "MMM: null density", "ln w", NULL)
                       : figure_add_panel(figure, describe_calls("MMM at level", calls, context),
                                          "ln of the null score", "Density");
    LogHistogram bins;
    double x[HISTOGRAM_BINS], density[HISTOGRAM_BINS];
    if (!wald_null_histogram(null, compact ? COMPACT_BINS : HISTOGRAM_BINS, HIDDEN_LEFT_TAIL, &bins,
                             context))
        return panel;
    for (size_t bin = 0; bin < bins.count; bin++) {
        x[bin] = log_histogram_centre(&bins, bin);
        density[bin] = bins.counts[bin] / (mixture->share * null->total * bins.width);
    }
    double from = bins.start, to = from + (double)bins.count * bins.width;
    panel_bars(panel, x, density, bins.count, bins.width,
               (Style){compact ? NULL : "null scores", COLOUR_GREY, .weight = WEIGHT_FAINT});
    for (size_t c = 0; c < mixture->count && mixture->count > 1 && !compact; c++)
        add_mixture(panel, &(Mixture){.count = 1, .components = {mixture->components[c]}}, from, to,
                    (Style){"components", COLOUR_BLUE, .dash = DASH_DOTTED});
    const char *name = arena_printf(&context->memory, "mixture of %zu", mixture->count);
    add_mixture(panel, mixture, from, to,
                (Style){compact ? NULL : name, COLOUR_BLUE, .weight = WEIGHT_BOLD});
    name = arena_printf(&context->memory, "cutoff w = %s", number_short(calls.cutoff, 3).text);
    panel_rule_x(panel, log(calls.cutoff), (Style){name, COLOUR_VERMILION, .dash = DASH_DASHED});
    return panel;
}

Panel *figure_add_lambda(Figure *figure, const LambdaChoice *choice, double lambda, bool compact,
                         Context *context) {
    const char *title = arena_printf(
        &context->memory, "The automatic λ_w is %s, the %.0f%% quantile of covariance size",
        number_short(choice->lambda, 3).text, 100 * lambda_quantile(choice->chosen));
    Panel *panel =
        compact ? figure_add_panel(figure, "CV of the spread of w", "λ_w", NULL)
                : figure_add_panel(figure, title, "λ_w", "CV of the spread of w over bins of size");
    panel_log_scale(panel, AXIS_X);
    Style curve = {.colour = COLOUR_BLUE};
    panel_line(panel, choice->candidates, choice->variation, LAMBDA_CANDIDATES, curve);
    if (!compact)
        panel_points(panel, choice->candidates, choice->variation, LAMBDA_CANDIDATES, curve);
    panel_points(
        panel, &choice->lambda, &choice->variation[choice->chosen], 1,
        (Style){"auto", COLOUR_VERMILION, .marker = MARKER_DIAMOND, .weight = WEIGHT_BOLD});
    if (lambda > 0)
        panel_rule_x(panel, lambda, (Style){"in use", COLOUR_GREY, .dash = DASH_DASHED});
    return panel;
}

static Figure *build_sam(Analysis *analysis, Context *context) {
    const Procedure *sam = analysis_require(analysis, &sam_stage, context);
    if (!sam)
        return NULL;
    Figure *figure = figure_new(NULL, context);
    figure_add_sam(figure, analysis_peek(analysis, &wald_null_stage), sam->calls, false, context);
    return figure;
}

static Figure *build_null(Analysis *analysis, Context *context) {
    const Procedure *mmm = analysis_require(analysis, &mmm_stage, context);
    if (!mmm)
        return NULL;
    Figure *figure = figure_new(NULL, context);
    figure_add_null(figure, analysis_peek(analysis, &wald_null_stage),
                    analysis_peek(analysis, &wald_mixture_stage), mmm->calls, false, context);
    return figure;
}

static Figure *build_lambda(Analysis *analysis, Context *context) {
    const LambdaChoice *choice = analysis_require(analysis, &wald_choice_stage, context);
    const double *lambda = choice ? analysis_require(analysis, &wald_lambda_stage, context) : NULL;
    if (!lambda)
        return NULL;
    if (isnan(choice->variation[choice->chosen])) {
        set_failure(context, FAILURE_DATA,
                    "there are too few distinct genes for the curve that chooses λ_w; it "
                    "needs several in each percentile of their sizes");
        return NULL;
    }
    Figure *figure = figure_new(NULL, context);
    figure_add_lambda(figure, choice, *lambda, false, context);
    return figure;
}

const PlotKind sam_plot = {.name = "sam",
                           .summary = "Wald scores against those expected, with SAM's calls",
                           .groups = GROUPS_RANKING,
                           .build = build_sam};
const PlotKind null_plot = {.name = "null",
                            .summary = "The null Wald scores, their mixture and MMM's cutoff",
                            .groups = GROUPS_RANKING,
                            .build = build_null};
const PlotKind lambda_plot = {.name = "lambda",
                              .summary = "The curve whose minimum is the automatic λ_w",
                              .groups = GROUPS_RANKING,
                              .build = build_lambda};
