/* How far apart the conditions' variance functions are. */
#include "plots/figures/kind.h"
#include "plots/figures/variance.h"
#include "src/methods/variance/pairs.h"

#define DISTANCE_LABEL "Mahalanobis distance"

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
