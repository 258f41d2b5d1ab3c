#include "plots/figures/variance.h"

#include "plots/figures/parts/labels.h"
#include "plots/figures/parts/truth.h"
#include "src/numerics/vector.h"

static const double MOST_STRETCH = 2.5;

static bool share_time_scale(const GeneCurves *curves, ShownConditions shown) {
    const ConditionCurves *first = &curves->conditions[shown.conditions[0]];
    for (size_t i = 1; i < shown.count; i++) {
        const ConditionCurves *other = &curves->conditions[shown.conditions[i]];
        if (other->origin != first->origin || other->span != first->span)
            return false;
    }
    return true;
}

double variance_axis_x(const GeneCurves *curves, ShownConditions shown, double u) {
    return share_time_scale(curves, shown)
               ? variance_time_at(&curves->conditions[shown.conditions[0]], u)
               : u;
}

static void draw_band(Panel *panel, const double *x, VarianceBand band, Style style) {
    panel_band(panel, x, band.low, band.high, VARIANCE_GRID, (Style){.colour = style.colour});
    panel_line(panel, x, band.value, VARIANCE_GRID, style);
}

static void draw_truth(Panel *panel, const VarianceResults *results, ShownConditions shown,
                       Context *context) {
    if (!results->truth->sds || note_hidden_truth(panel, why_no_true_sd(results)))
        return;
    for (size_t i = 0; i < shown.count; i++) {
        const ConditionCurves *condition = &results->curves->conditions[shown.conditions[i]];
        double *x = ALLOCATE(context, double, condition->time_count),
               *y = ALLOCATE(context, double, condition->time_count);
        size_t count = 0;
        for (size_t t = 0; x && y && t < condition->time_count; t++) {
            x[count] = variance_axis_x(results->curves, shown, condition->u[t]);
            y[count] = truth_sd(results->truth, condition->name, condition->time[t]);
            count += !isnan(y[count]);
        }
        panel_true_curve(panel, x, y, count, false);
    }
}

/* The axis is scaled to the data. A fitted curve may extend it by MOST_STRETCH at most, and one
 * that diverges from the data not at all. */
double highest_sd(const VarianceResults *results, size_t c, bool with_lognormal) {
    const VarianceTrace *grid = &results->bands[c].on_grid;
    size_t times = results->curves->conditions[c].time_count;
    double data = fmax(0, extent_of(results->spreads[c].sd_sample, times).high), fitted = 0;
    for (size_t i = 0; i < results->replicates[c].count; i++)
        data = fmax(data, extent_of(results->replicates[c].series[i].sd_normal, times).high);
    const ConditionCurves *condition = &results->curves->conditions[c];
    bool shows_truth = !why_no_true_sd(results);
    for (size_t t = 0; shows_truth && t < times; t++)
        data = fmax(data, truth_sd(results->truth, condition->name, condition->time[t]));
    if (!results->runaways[c].normal)
        fitted = extent_of(grid->sd_normal.high, VARIANCE_GRID).high;
    if (with_lognormal && !results->runaways[c].lognormal)
        fitted = fmax(fitted, extent_of(grid->sd_lognormal.value, VARIANCE_GRID).high);
    return 1.1 * fmax(data, fmin(fitted, MOST_STRETCH * data));
}

static void draw_replicates(Panel *panel, const VarianceResults *results, VarianceCurve curve,
                            size_t c, const double *x, Style style) {
    style.weight = WEIGHT_FAINT;
    for (size_t i = 0; curve != CURVE_MEAN && i < results->replicates[c].count; i++) {
        const ReplicateSpread *series = &results->replicates[c].series[i];
        panel_line(panel, x, curve == CURVE_SIGMA ? series->sd_normal : series->mean_w,
                   results->curves->conditions[c].time_count, style);
    }
}

/* An entry in ink serves every condition's panel, so that they can share one legend. */
static Style keyed(Panel *panel, Style style, bool shares_legend) {
    if (!shares_legend)
        return style;
    panel_key_line(panel, (Style){style.name, .weight = style.weight});
    style.name = NULL;
    return style;
}

static void draw_detail(Panel *panel, const VarianceResults *results, VarianceCurve curve, size_t c,
                        bool brief) {
    const ConditionCurves *condition = &results->curves->conditions[c];
    const VarianceSpread *spread = &results->spreads[c];
    const VarianceTrace *grid = &results->bands[c].on_grid;
    Style line = {.colour = condition_colour(results->data, results->curves->subset->conditions[c]),
                  .weight = WEIGHT_BOLD};
    bool shares_legend = !brief && results->data->condition_count > 1;
    /* Ink shows best on the curve, but is the truth's where there is one. */
    Style points = {.name = "sample mean",
                    .colour = results->truth->sds ? line.colour : COLOUR_INK};
    const double *observed = curve == CURVE_MU_W ? spread->mean_w : condition->mean;
    Style replicates = {"replicates", line.colour, .weight = WEIGHT_FAINT};
    if (curve != CURVE_MEAN && results->replicates[c].count > 0)
        draw_replicates(panel, results, curve, c, condition->time,
                        keyed(panel, replicates, shares_legend));
    if (curve == CURVE_SIGMA) {
        /* A few rows of braille cannot tell replicates apart under a curve twice as high. */
        double top = highest_sd(results, c, !brief || results->replicates[c].count == 0);
        bool is_cut = extent_of(grid->sd_lognormal.value, VARIANCE_GRID).high > top;
        Style paper = {.name = is_cut ? "lognormal (off scale)" : "lognormal",
                       .colour = COLOUR_GREY,
                       .dash = DASH_DASHED};
        if (brief)
            panel_line(panel, grid->time, grid->sd_lognormal.value, VARIANCE_GRID, paper);
        else
            draw_band(panel, grid->time, grid->sd_lognormal, paper);
        line.name = "normal";
        draw_band(panel, grid->time, grid->sd_normal, keyed(panel, line, shares_legend));
        panel_range(panel, AXIS_Y, 0, top);
        points.name = "sample";
        observed = spread->sd_sample;
    } else if (curve == CURVE_MU_W) {
        line.name = "spline";
        draw_band(panel, grid->time, grid->mu_w, keyed(panel, line, shares_legend));
    } else {
        line.name = "smoothed";
        panel_line(panel, grid->time, spread->smoothed_grid, VARIANCE_GRID,
                   keyed(panel, line, shares_legend));
    }
    panel_points(panel, condition->time, observed, condition->time_count, points);
}

/* With more conditions than colours, curves are coloured by class. */
static void draw_overlay(Panel *panel, const VarianceResults *results, VarianceCurve curve,
                         ShownConditions shown, bool brief, Context *context) {
    bool in_time = share_time_scale(results->curves, shown), many = shown.count > SERIES_COLOURS;
    bool runs_away = false;
    double top = 0;
    for (size_t i = 0; i < shown.count; i++) {
        size_t c = shown.conditions[i];
        const VarianceTrace *grid = &results->bands[c].on_grid;
        const double *x = in_time ? grid->time : grid->u;
        Style style = condition_style(results->data, results->curves->subset->conditions[c]);
        style.dash = series_style(i, NULL).dash;
        if (many && results->classes) {
            size_t class = results->classes->class_of[c];
            style = series_style(class - 1, arena_printf(&context->memory, "class %zu", class));
        }
        const ConditionCurves *condition = &results->curves->conditions[c];
        if (!many)
            draw_replicates(panel, results, curve, c, in_time ? condition->time : condition->u,
                            (Style){.colour = style.colour, .dash = style.dash});
        if (!many && results->replicates[c].count > 0)
            style.weight = WEIGHT_BOLD;
        top = fmax(top, highest_sd(results, c, false));
        runs_away |= results->runaways[c].normal;
        VarianceBand band = curve == CURVE_SIGMA ? grid->sd_normal : grid->mu_w;
        if (curve == CURVE_MEAN)
            panel_line(panel, x, results->spreads[c].smoothed_grid, VARIANCE_GRID, style);
        else if (many || brief)
            panel_line(panel, x, band.value, VARIANCE_GRID, style);
        else
            draw_band(panel, x, band, style);
    }
    if (curve == CURVE_SIGMA)
        panel_range(panel, AXIS_Y, 0, runs_away ? top : NAN);
}

/* For what has the colours of the curves, and no name of its own. */
static void add_keys(Panel *panel, const VarianceResults *results, ShownConditions shown) {
    size_t replicates = 0;
    for (size_t i = 0; i < shown.count; i++)
        replicates += results->replicates[shown.conditions[i]].count;
    if (shown.count > 1 && replicates > 0)
        panel_key_line(panel, (Style){"replicates", .weight = WEIGHT_FAINT});
    panel_key_band(panel, "95% band of the curve");
}

Panel *figure_add_variance(Figure *figure, const VarianceResults *results, VarianceCurve curve,
                           ShownConditions shown, bool brief, Context *context) {
    const GeneCurves *curves = results->curves;
    static const char *const LESS[] = {"", ", less gene means", ", less first values"};
    const char *y_labels[CURVE_KINDS] = {shown.count > 1 ? "σ(t), normal" : "σ(t)",
                                         "W = ln (value − mean)²", value_axis_label(results->data)};
    bool named = shown.count == 1 && results->data->condition_count > 1;
    Panel *panel = figure_add_panel(
        figure, named ? curves->conditions[shown.conditions[0]].name : NULL,
        share_time_scale(curves, shown) ? time_axis_label(results->data, context)
                                        : "Share of the time range",
        arena_printf(&context->memory, "%s%s", y_labels[curve], LESS[curves->level]));
    panel_range(panel, AXIS_X, variance_axis_x(curves, shown, 0),
                variance_axis_x(curves, shown, 1));
    if (share_time_scale(curves, shown))
        label_time_axis(panel, results->data, context);
    const Spline *spline = &results->basis->spline;
    for (size_t k = 0; k < spline->knot_count && !brief && curve != CURVE_MEAN; k++)
        panel_rule_x(panel, variance_axis_x(curves, shown, spline->knots[k]),
                     (Style){.name = "knot", .colour = COLOUR_GREY, .dash = DASH_DOTTED});
    if (curve == CURVE_SIGMA && brief)
        draw_truth(panel, results, shown, context);
    if (shown.count == 1)
        draw_detail(panel, results, curve, shown.conditions[0], brief);
    else
        draw_overlay(panel, results, curve, shown, brief, context);
    if (curve == CURVE_SIGMA && !brief)
        draw_truth(panel, results, shown, context);
    if (!brief && curve != CURVE_MEAN && shown.count <= SERIES_COLOURS)
        add_keys(panel, results, shown);
    return panel;
}
