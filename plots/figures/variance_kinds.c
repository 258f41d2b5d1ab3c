/* The plots of variance functions over time, and of how far apart they are. */
#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/truth.h"
#include "plots/figures/variance.h"
#include "src/methods/variance/pairs.h"

#define DISTANCE_LABEL "Mahalanobis distance"

enum { PANELS_PER_PAGE = 12, MOST_PANELS = 600 };

/* A figure whose title says what was taken off the genes. Where their baselines dominate, a command
 * keeps them and the explorer starts without them, so then it says that they are kept. */
static Figure *variance_figure(Analysis *analysis, const char *title, Context *context) {
    const GeneLevel *suited = analysis_require(analysis, &suited_gene_level_stage, context);
    GeneLevel level = (GeneLevel)analysis_value(analysis, PARAMETER_GENE_LEVEL).number;
    if (!suited)
        return NULL;
    static const char *const levels[] = {"baselines kept", "less gene means", "less first values"};
    if (level != GENE_LEVEL_KEEP || *suited != GENE_LEVEL_KEEP)
        title = arena_printf(&context->memory, "%s; %s", title, levels[level]);
    return figure_new(title, context);
}

/* The fits, with the conditions that --show names or else all. */
static const VarianceResults *require_shown(Analysis *analysis, ShownConditions *shown,
                                            Context *context) {
    const VarianceResults *results = analysis_require(analysis, &variance_fits_stage, context);
    const char *names = analysis_value(analysis, PARAMETER_SHOW).text;
    if (!results || !shown_conditions(results, names, shown, context))
        return NULL;
    if (names && shown->count == 0) {
        set_failure(context, FAILURE_USAGE,
                    "--show names none of the conditions in --conditions; change either");
        return NULL;
    }
    if (names)
        return results;
    shown->count = results->curves->condition_count;
    shown->conditions = ALLOCATE(context, size_t, shown->count);
    for (size_t c = 0; shown->conditions && c < shown->count; c++)
        shown->conditions[c] = c;
    return allocated(context, NULL) ? results : NULL;
}

static Figure *build_panels(Analysis *analysis, VarianceCurve curve, const char *title,
                            Context *context) {
    ShownConditions shown;
    const VarianceResults *results = require_shown(analysis, &shown, context);
    if (!results)
        return NULL;
    if (shown.count > MOST_PANELS) {
        set_failure(context, FAILURE_USAGE,
                    "%zu conditions are too many to plot one by one; choose at most %d with "
                    "--show",
                    shown.count, MOST_PANELS);
        return NULL;
    }
    if (curve == CURVE_SIGMA)
        notice_hidden_truth(why_no_true_sd(results), context);
    double top = 0;
    for (size_t i = 0; i < shown.count; i++)
        top = fmax(top, highest_sd(results, shown.conditions[i], true));
    Figure *figure = variance_figure(analysis, title, context);
    for (size_t i = 0; i < shown.count; i++) {
        ShownConditions one = {shown.conditions + i, 1};
        Panel *panel = figure_add_variance(figure, results, curve, one, false, context);
        if (curve == CURVE_SIGMA && top > 0)
            panel_range(panel, AXIS_Y, 0, top);
    }
    if (figure)
        figure->panels_per_page = PANELS_PER_PAGE;
    return figure;
}

static Figure *build_sigma(Analysis *analysis, Context *context) {
    return build_panels(analysis, CURVE_SIGMA, "Standard deviation between genes, 95% bands",
                        context);
}

static Figure *build_mu_w(Analysis *analysis, Context *context) {
    return build_panels(analysis, CURVE_MU_W, "Mean of W, with its 95% band", context);
}

static Figure *build_mean(Analysis *analysis, Context *context) {
    return build_panels(analysis, CURVE_MEAN, "Mean of all genes", context);
}

static Figure *build_overlay(Analysis *analysis, Context *context) {
    ShownConditions shown;
    const VarianceResults *results = require_shown(analysis, &shown, context);
    if (results && shown.count > SERIES_COLOURS)
        results = analysis_require(analysis, &variance_classes_stage, context);
    if (!results)
        return NULL;
    notice_hidden_truth(why_no_true_sd(results), context);
    Figure *figure = variance_figure(analysis, "Standard deviation between genes", context);
    figure_add_variance(figure, results, CURVE_SIGMA, shown, false, context);
    return figure;
}

const PlotKind sigma_plot = {.name = "sigma",
                             .summary = "Each condition's three σ(t), with 95% bands",
                             .groups = VARIANCE_GROUPS,
                             .build = build_sigma,
                             .by_condition = true};
const PlotKind sigma_overlay_plot = {.name = "sigma-overlay",
                                     .summary = "The conditions' σ(t) in one panel",
                                     .groups = VARIANCE_GROUPS,
                                     .build = build_overlay};
const PlotKind mu_w_plot = {.name = "mu-w",
                            .summary = "The spline μ_W(t) and its band, over the means of W",
                            .groups = VARIANCE_GROUPS,
                            .build = build_mu_w,
                            .by_condition = true};
const PlotKind smoothed_mean_plot = {.name = "smoothed-mean",
                                     .summary = "The smoothed mean that σ(t) is measured from",
                                     .groups = VARIANCE_GROUPS,
                                     .build = build_mean,
                                     .by_condition = true};

/* With the conditions' names in the tree's order. */
static const VarianceResults *require_tree(Analysis *analysis, const Stage *stage,
                                           const char ***names, Context *context) {
    const VarianceResults *results = analysis_require(analysis, stage, context);
    if (!results)
        return NULL;
    size_t count = results->tree->count;
    if (count < 2) {
        set_failure(context, FAILURE_DATA,
                    "this plot compares conditions, and there is only one; plot sigma instead");
        return NULL;
    }
    *names = ALLOCATE(context, const char *, count);
    for (size_t i = 0; *names && i < count; i++)
        (*names)[i] = results->curves->conditions[results->tree->order[i]].name;
    return allocated(context, NULL) ? results : NULL;
}

static Figure *build_distances(Analysis *analysis, Context *context) {
    const char **names = NULL;
    const VarianceResults *results = require_tree(analysis, &variance_tree_stage, &names, context);
    if (!results)
        return NULL;
    size_t count = results->tree->count;
    const size_t *order = results->tree->order;
    double *values = arena_alloc(&context->memory, count, count * sizeof *values);
    if (!allocated(context, NULL))
        return NULL;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < a; b++)
            values[a * count + b] = values[b * count + a] =
                results->wald->distance[pair_index(order[a], order[b], count)];
    Figure *figure = variance_figure(analysis, "Distances between variance functions", context);
    panel_heat_map(figure_add_panel(figure, NULL, NULL, NULL),
                   (HeatMap){.grid = {count, count, values},
                             .row_names = names,
                             .column_names = names,
                             .scale_label = DISTANCE_LABEL});
    return figure;
}

static Figure *build_dendrogram(Analysis *analysis, Context *context) {
    const char **names = NULL;
    const VarianceResults *results =
        require_tree(analysis, &variance_classes_stage, &names, context);
    if (!results)
        return NULL;
    const VarianceTree *tree = results->tree;
    Figure *figure = variance_figure(analysis, "Tree of variance functions", context);
    Panel *panel = figure_add_panel(figure, NULL, DISTANCE_LABEL, NULL);
    for (size_t i = 0; i + 1 < tree->count; i++) {
        VarianceMerge merge = tree->merges[i];
        double left = tree->position[merge.left], right = tree->position[merge.right];
        const Segment bracket[] = {
            {variance_node_height(tree, merge.left), left, merge.height, left},
            {merge.height, left, merge.height, right},
            {variance_node_height(tree, merge.right), right, merge.height, right}};
        panel_segments(panel, bracket, COUNT_OF(bracket), (Style){0});
    }
    for (size_t c = 0; c < tree->count; c++) {
        size_t class = results->classes->class_of[c];
        Style style = series_style(class - 1, arena_printf(&context->memory, "class %zu", class));
        style.weight = WEIGHT_BOLD;
        panel_points(panel, &(double){0}, &tree->position[c], 1, style);
    }
    panel_range(panel, AXIS_Y, (double)tree->count - 0.5, -0.5);
    panel_ticks(panel, AXIS_Y, NULL, names, tree->count);
    return figure;
}

const PlotKind distances_plot = {.name = "distances",
                                 .summary = "Heat map of the distances between conditions' σ(t)",
                                 .groups = VARIANCE_GROUPS,
                                 .build = build_distances};
const PlotKind dendrogram_plot = {.name = "dendrogram",
                                  .summary = "The tree of conditions by σ(t), with their classes",
                                  .groups = VARIANCE_GROUPS,
                                  .build = build_dendrogram};
