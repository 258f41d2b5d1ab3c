/* Section 5.2 and Figures 4 to 6 of Deller et al. (2012), and two studies beyond the paper. */
#include "src/methods/false_discoveries/maxent.h"
#include "src/simulation/discoveries_studies.h"
#include "ui/studies/chart.h"
#include "ui/studies/study.h"

#define INDEPENDENT                                                                                \
    { "as if independent", COLOUR_GREEN, DASH_DOTTED, .marker = MARKER_DOT }
#define SECOND_ORDER                                                                               \
    { "second order", COLOUR_ORANGE, .marker = MARKER_CIRCLE }
#define THIRD_ORDER                                                                                \
    { "third order", COLOUR_BLUE, .marker = MARKER_PLUS }

static bool run_errors(StudyRequest request, Listing *tables, Context *context) {
    return estimator_error_study(request.runs, request.genes, request.seed, tables, context);
}

static bool run_shallow(StudyRequest request, Listing *tables, Context *context) {
    return estimates_study(request.runs, request.genes, request.seed, SHALLOW_DELTA, tables,
                           context);
}

static bool run_deep(StudyRequest request, Listing *tables, Context *context) {
    return estimates_study(request.runs, request.genes, request.seed, DEEP_DELTA, tables, context);
}

static Figure *plot_estimates(int number, const Listing *table, Context *context) {
    static const Style exact = {"estimate = truth", .colour = COLOUR_GREY};
    static const StudyChart chart = {
        .title = "Gamma shape κ = {kappa}, δ = {delta}",
        .x = {.key = "true_f",
              .label = "Realised false discoveries, F",
              .is_shared = true,
              .from_zero = true},
        .y = {.label = "Estimate of F", .is_shared = true, .from_zero = true},
        .guide = {GUIDE_DIAGONAL, .style = &exact},
        .traces = {{"f_mean", INDEPENDENT, .drawn = DRAWN_POINTS},
                   {"f_second_order", SECOND_ORDER, .drawn = DRAWN_POINTS},
                   {"f_third_order", THIRD_ORDER, .drawn = DRAWN_POINTS}}};
    Figure *figure = chart_figure(
        arena_printf(&context->memory,
                     "False discoveries among correlated genes (simulated; after Deller et al., "
                     "Figure %d)",
                     number),
        3, context);
    chart_add(figure, &chart, table, context);
    return figure;
}

static Figure *plot_shallow(const Listing *tables, Context *context) {
    return plot_estimates(4, tables, context);
}

static Figure *plot_deep(const Listing *tables, Context *context) {
    return plot_estimates(5, tables, context);
}

static bool run_domain(StudyRequest request, Listing *tables, Context *context) {
    return domain_study(request.runs, request.genes, request.seed, tables, context);
}

static Figure *plot_domain(const Listing *tables, Context *context) {
    StudyChart chart = {
        .title = "The counts that the fit allows",
        .x = {.key = "true_f", .label = "Realised false discoveries, F"},
        .y = {.label = "Genes in the centre, C"},
        .traces = {{"center_count",
                    {"a data set", COLOUR_BLUE, .marker = MARKER_SQUARE, .weight = WEIGHT_FAINT},
                    DRAWN_POINTS,
                    .only = {"point", "data set"}},
                   {"center_count", {.name = "edge of the domain"}, .only = {"point", "corner"}}}};
    Figure *figure = chart_figure(
        "Where F and C can lie (simulated; after Deller et al., Figure 6)", 2, context);
    chart_add(figure, &chart, tables, context);
    chart.title = "Close up: the lower C, the higher F";
    chart.traces[1] = (Trace){0};
    chart_add(figure, &chart, tables, context);
    return figure;
}

const StudyKind discovery_errors_study_kind = {
    "deller",
    "Errors of three estimates of F; also --table figure-4, figure-5 or figure-6 (Deller et al.)",
    {{{"errors"}, .run = run_errors},
     {{"figure-4"}, run_shallow, .plot = plot_shallow},
     {{"figure-5"}, run_deep, .plot = plot_deep},
     {{"figure-6"}, run_domain, .plot = plot_domain}}};

static bool run_adjusted(StudyRequest request, Listing *tables, Context *context) {
    return adjusted_error_study(request.runs, request.genes, request.seed, tables, context);
}

static Figure *plot_adjusted(const Listing *tables, Context *context) {
    static const StudyChart chart = {
        .title = "Genes {genes}, share changed {changed}",
        .x = {.key = "group_size", .label = "Samples in each group"},
        .y = {.label = "Error in F (RMS)", .is_shared = true, .from_zero = true},
        .traces = {{"rmse_mean", INDEPENDENT, .drawn = DRAWN_JOINED},
                   {"rmse_third_order", THIRD_ORDER, .drawn = DRAWN_JOINED},
                   {"rmse_adjusted",
                    {"adjusted", COLOUR_VERMILION, .marker = MARKER_SQUARE},
                    .drawn = DRAWN_JOINED}}};
    Figure *figure =
        chart_figure("The adjusted estimate of F beside Deller et al.'s (simulated)", 2, context);
    chart_add(figure, &chart, tables, context);
    return figure;
}

const StudyKind discovery_adjusted_study_kind = {
    "deller-adjusted",
    "The adjusted estimate of false discoveries, with few samples and changed genes",
    {{{"errors"}, run_adjusted, .plot = plot_adjusted}}};

static bool run_sweep(StudyRequest request, Listing *tables, Context *context) {
    enum { WIDE_EXTENT = 40 };
    if (request.genes > 0)
        return fail(context, FAILURE_USAGE,
                    "the sweep has its own numbers of genes; leave them out");
    context->job->step = "fitting, 1 of 2";
    if (!convergence_study(request.runs, DEFAULT_EXTENT, &tables[0], context))
        return false;
    context->job->step = "fitting, 2 of 2";
    return convergence_study(request.runs, WIDE_EXTENT, &tables[1], context);
}

static Figure *plot_sweep(const Listing *tables, Context *context) {
    StudyChart chart = {
        .x = {.key = "alpha", .label = "α (less means stronger correlation)"},
        .y = {.label = "Share of fits that converge", .high = 1.05, .from_zero = true},
        .traces = {{"share_converged", SECOND_ORDER, DRAWN_POINTS, .only = {"order", "2"}},
                   {"share_converged", THIRD_ORDER, DRAWN_POINTS, .only = {"order", "3"}}}};
    chart.traces[0].style.weight = chart.traces[1].style.weight = WEIGHT_BOLD;
    Figure *figure = chart_figure("Deller et al.'s fits, over a grid of settings", 2, context);
    for (size_t i = 0; i < 2; i++) {
        chart.title = tables[i].title;
        chart_add(figure, &chart, &tables[i], context);
    }
    return figure;
}

const StudyKind discovery_fits_study_kind = {
    "deller-sweep",
    "How often the false-discovery fits converge, over a grid of settings",
    {{{"default", "wide"}, run_sweep, .plot = plot_sweep}}};
