/* The plots of variance functions over time. */
#include "plots/figures/kind.h"
#include "plots/figures/truth.h"
#include "plots/figures/variance.h"

enum { PANELS_PER_PAGE = 12, MOST_PANELS = 600 };

Figure *variance_figure(Analysis *analysis, const char *title, Context *context) {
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
        notice_hidden_truth(why_no_true_sd(results->truth, results->curves), context);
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
    return build_panels(analysis, CURVE_SIGMA, "SD between genes, with 95% bands", context);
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
    notice_hidden_truth(why_no_true_sd(results->truth, results->curves), context);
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
