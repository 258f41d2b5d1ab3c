#include "plots/figures/discoveries.h"

#include "plots/figures/gene.h"
#include "plots/figures/parts/truth.h"
#include "src/base/number.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

enum { CURVE_POINTS = 241, CONTOUR_SIDE = 80, CONTOUR_POINTS = CONTOUR_SIDE * CONTOUR_SIDE };

Style estimator_style(Estimator estimator) {
    static const Style styles[ESTIMATOR_COUNT] = {
        {.colour = COLOUR_GREY, .dash = DASH_DOTTED},
        {.colour = COLOUR_BLUE, .dash = DASH_DASHED},
        {.colour = COLOUR_VERMILION, .dash = DASH_DASH_DOT},
        {.colour = COLOUR_GREEN},
    };
    Style style = styles[estimator];
    style.name = estimator_names[estimator];
    return style;
}

static double between(double low, double high, size_t index, size_t count) {
    return low + (high - low) * (double)index / (double)(count - 1);
}

Panel *plot_z_histogram(Figure *figure, const Discoveries *found) {
    Panel *panel = figure_add_panel(figure, "z values", "z", "Genes");
    if (!panel)
        return NULL;
    double depth = fabs(found->regions.delta), center = found->regions.center;
    Style tail = {.name = arena_printf(panel->memory, "tail: %zu", found->counts.tail),
                  .colour = COLOUR_VERMILION};
    if (found->regions.tail != TAIL_RIGHT)
        panel_shade(panel, -INFINITY, -depth, tail);
    if (found->regions.tail != TAIL_LEFT)
        panel_shade(panel, depth, INFINITY, tail);
    panel_shade(panel, -center, center,
                (Style){.name = arena_printf(panel->memory, "centre: %zu", found->counts.center),
                        .colour = COLOUR_SKY});
    double z[Z_BINS], heights[Z_BINS], expected[Z_BINS], reach = fmax(4, depth + 0.5);
    for (size_t bin = 0; bin < Z_BINS; bin++) {
        z[bin] = z_bin_centre(bin);
        heights[bin] = (double)found->values->histogram[bin];
        expected[bin] = (double)found->values->tested * Z_BIN_WIDTH * gsl_ran_ugaussian_pdf(z[bin]);
        if (heights[bin] > 0)
            reach = fmax(reach, fabs(z[bin]) + Z_BIN_WIDTH / 2);
    }
    panel_bars(panel, z, heights, Z_BINS, Z_BIN_WIDTH, (Style){.colour = COLOUR_GREY});
    panel_line(panel, z, expected, Z_BINS, (Style){.name = "N(0,1)", .colour = COLOUR_BLUE});
    panel_range(panel, AXIS_X, -reach, reach);
    return panel;
}

Panel *plot_z_with_null_genes(Figure *figure, const Discoveries *found) {
    Panel *panel = plot_z_histogram(figure, found);
    double genes = (double)found->null_moments->genes, center = (double)found->counts.center;
    if (center == 0 || center >= genes)
        return panel;
    double sd = found->regions.center / gsl_cdf_ugaussian_Pinv(0.5 + center / (2 * genes));
    double z[Z_BINS], expected[Z_BINS];
    for (size_t bin = 0; bin < Z_BINS; bin++) {
        z[bin] = z_bin_centre(bin);
        expected[bin] = genes * Z_BIN_WIDTH * gsl_ran_gaussian_pdf(z[bin], sd);
    }
    Style style = estimator_style(ESTIMATOR_ADJUSTED);
    style.name = "null genes";
    panel_line(panel, z, expected, Z_BINS, style);
    return panel;
}

/* Marks how many listed genes do not change, and returns that; NaN where it is not known. */
static double add_true_count(Panel *panel, const Discoveries *found, double height) {
    if (!found->truth->changed || note_hidden_truth(panel, why_no_true_count(found)))
        return NAN;
    double count = (double)outcomes_of_tail(found).wrong;
    panel_true_rule(panel, count, height);
    return count;
}

/* Leaves out the estimators that are shown before the place `first`. */
static Panel *plot_false_counts_from(Figure *figure, const Discoveries *found, size_t first) {
    Panel *panel = figure_add_panel(figure, "p(F | C)", "False discoveries F", "Probability");
    double low = INFINITY, high = 0, peak = 0;
    for (size_t place = first; place < ESTIMATOR_COUNT; place++) {
        Estimator e = estimator_shown_at(place);
        low = fmin(low, false_count_quantile(&found->estimates[e], 0.0005));
        high = fmax(high, false_count_quantile(&found->estimates[e], 0.998) + 2);
    }
    for (size_t place = first; place < ESTIMATOR_COUNT; place++) {
        Estimator e = estimator_shown_at(place);
        const FalseCount *estimate = &found->estimates[e];
        if (estimate->status != ESTIMATE_SOUND)
            continue;
        /* Each curve has its own points, or a narrow one would fall between a wide one's. */
        double from = fmax(low, false_count_quantile(estimate, 1e-6));
        double to = fmin(high, false_count_quantile(estimate, 1 - 1e-6) + 1);
        double f[CURVE_POINTS], probability[CURVE_POINTS];
        size_t count = min_size((size_t)(to - from) + 1, CURVE_POINTS);
        for (size_t i = 0; i < count; i++) {
            f[i] = round(between(from, to, i, count));
            probability[i] = false_count_probability(estimate, (size_t)f[i]);
            peak = fmax(peak, probability[i]);
        }
        panel_line(panel, f, probability, count, estimator_style(e));
    }
    /* A tail count far above every curve would squeeze them all into a corner. */
    double tail = (double)found->counts.tail;
    if (tail < high + (high - low))
        panel_rule_x(panel, tail, (Style){.name = "tail count", .dash = DASH_DOTTED});
    add_true_count(panel, found, peak);
    panel_range(panel, AXIS_Y, 0, NAN);
    return panel;
}

Panel *plot_published_false_count(Figure *figure, const Discoveries *found) {
    return plot_false_counts_from(figure, found, 1);
}

Panel *plot_false_count(Figure *figure, const Discoveries *found) {
    return plot_false_counts_from(figure, found, 0);
}

typedef struct {
    double f_low, f_high, c_low, c_high;
} CountRange;

static CountRange joint_range(const Discoveries *found, Estimator highest) {
    const CountMoments *moments =
        highest == ESTIMATOR_ADJUSTED ? found->null_moments : found->moments;
    const CountDomain *domain = &found->fits[highest]->domain;
    Estimator sound = highest;
    while (sound > ESTIMATOR_MEAN && found->estimates[sound].status != ESTIMATE_SOUND)
        sound--;
    double sd_f = sqrt(moments->ff), sd_c = sqrt(moments->cc), c = (double)found->counts.center;
    double f_high = fmax(moments->mean_f + 6.5 * sd_f + 2,
                         false_count_quantile(&found->estimates[sound], 0.995));
    return (CountRange){fmax((double)domain->f_low, moments->mean_f - 5 * sd_f),
                        fmin((double)domain->f_high, f_high),
                        fmax((double)domain->c_low, fmin(moments->mean_c - 4.5 * sd_c, c - sd_c)),
                        fmin((double)domain->c_high, fmax(moments->mean_c + 4.5 * sd_c, c + sd_c))};
}

static void add_contours(Panel *panel, const MaxentFit *fit, CountRange range, Style style) {
    AUTO_ARENA Arena scratch = {0};
    double *values = ARENA_NEW(&scratch, double, CONTOUR_POINTS);
    if (!values) {
        panel->memory->failed = true;
        return;
    }
    double f[CONTOUR_SIDE], c[CONTOUR_SIDE], peak = -INFINITY;
    for (size_t i = 0; i < CONTOUR_SIDE; i++) {
        f[i] = between(range.f_low, range.f_high, i, CONTOUR_SIDE);
        c[i] = between(range.c_low, range.c_high, i, CONTOUR_SIDE);
    }
    for (size_t i = 0; i < CONTOUR_POINTS; i++) {
        values[i] = maxent_log_probability(fit, f[i % CONTOUR_SIDE], c[i / CONTOUR_SIDE]);
        peak = fmax(peak, values[i]);
    }
    const double levels[] = {peak - M_LN2, peak - M_LN10, peak - 2 * M_LN10, peak - 3 * M_LN10};
    panel_contours(panel, f, c, (ValueGrid){CONTOUR_SIDE, CONTOUR_SIDE, values}, levels,
                   COUNT_OF(levels), style);
}

static Panel *plot_joint_fits(Figure *figure, const Discoveries *found, Estimator lowest,
                              Estimator highest) {
    bool any = found->fits[lowest]->status == MAXENT_CONVERGED;
    Panel *panel =
        figure_add_panel(figure, any ? "p(F, C): 50, 10, 1, 0.1% of peak" : "p(F, C): no fit",
                         "False discoveries F", "Centre count C");
    if (!panel)
        return NULL;
    CountRange range = joint_range(found, highest);
    for (Estimator e = lowest; e <= highest; e++)
        if (found->fits[e]->status == MAXENT_CONVERGED)
            add_contours(panel, found->fits[e], range, estimator_style(e));
    panel_rule_y(panel, (double)found->counts.center,
                 (Style){.name = "observed C", .dash = DASH_DOTTED});
    double truth = add_true_count(panel, found, (double)found->counts.center);
    panel_range(panel, AXIS_X, fmin(range.f_low, truth), fmax(range.f_high, truth));
    return panel;
}

Panel *plot_published_joint_counts(Figure *figure, const Discoveries *found) {
    return plot_joint_fits(figure, found, ESTIMATOR_SECOND, ESTIMATOR_THIRD);
}

Panel *plot_joint_counts(Figure *figure, const Discoveries *found) {
    return plot_joint_fits(figure, found, ESTIMATOR_ADJUSTED, ESTIMATOR_ADJUSTED);
}

static Panel *plot_correlations_at(Figure *figure, const GeneCorrelation *correlation,
                                   const char *name, double alpha) {
    Panel *panel = figure_add_panel(figure, "Correlations between genes", "Correlation", "Density");
    if (!panel)
        return NULL;
    double rho[CURVE_POINTS], density[CURVE_POINTS];
    for (size_t i = 0; i < CURVE_POINTS; i++)
        rho[i] = between(-1, 1, i, CURVE_POINTS);
    if (correlation) {
        double edges[CORRELATION_BINS + 1], heights[CORRELATION_BINS];
        for (size_t bin = 0; bin <= CORRELATION_BINS; bin++)
            edges[bin] = between(-1, 1, bin, CORRELATION_BINS + 1);
        for (size_t bin = 0; bin < CORRELATION_BINS; bin++)
            heights[bin] = (double)correlation->histogram[bin] / (double)correlation->pairs *
                           CORRELATION_BINS / 2;
        panel_histogram(panel, edges, heights, CORRELATION_BINS,
                        (Style){.name = "sample", .colour = COLOUR_GREY});
        for (size_t i = 0; i < CURVE_POINTS; i++)
            density[i] = fitted_correlation_density(correlation, rho[i]);
        panel_line(panel, rho, density, CURVE_POINTS,
                   (Style){.name = "fit", .colour = COLOUR_BLUE});
    }
    Style model = {.name = arena_printf(panel->memory, "without noise, %s = %s", name,
                                        number_short(alpha, 3).text),
                   .colour = COLOUR_VERMILION,
                   .dash = DASH_DASHED};
    /* Past this the density is a spike that would flatten the rest. */
    if (alpha > 200) {
        panel_rule_x(panel, 0, model);
    } else {
        for (size_t i = 0; i < CURVE_POINTS; i++)
            density[i] = true_correlation_density(alpha, rho[i]);
        panel_line(panel, rho, density, CURVE_POINTS, model);
    }
    panel_range(panel, AXIS_X, -1, 1);
    return panel;
}

Panel *plot_published_correlations(Figure *figure, const Discoveries *found) {
    return plot_correlations_at(figure, found->correlation, published_alpha_name(found),
                                found->alpha);
}

Panel *plot_gene_correlations(Figure *figure, const Discoveries *found) {
    bool differs = found->null.alpha != found->alpha;
    Panel *panel = plot_correlations_at(figure, found->correlation, differs ? "adjusted α" : "α",
                                        found->null.alpha);
    if (panel && differs)
        panel->note = arena_printf(panel->memory, "(the paper's α is %s)",
                                   number_short(found->alpha, 3).text);
    return panel;
}

Style group_style(const Dataset *data, SampleGroup group) {
    size_t condition = data->samples[group.samples[0]].condition;
    for (size_t i = 1; i < group.count; i++)
        if (data->samples[group.samples[i]].condition != condition)
            return (Style){0};
    Style style = condition_style(data, condition);
    style.name = NULL;
    return style;
}

static double true_group_mean(const Discoveries *found, size_t gene, SampleGroup group) {
    double sum = 0;
    for (size_t i = 0; i < group.count; i++) {
        const Sample *sample = &found->data->samples[group.samples[i]];
        sum += true_mean(found->truth, found->data, gene, sample->condition, sample->time);
    }
    return sum / (double)group.count;
}

Panel *plot_gene_by_group(Figure *figure, const Discoveries *found, size_t gene) {
    const Dataset *data = found->data;
    AUTO_TEXT Text title = {0};
    text_add(&title, gene_title(data, gene, figure->memory));
    if (found->truth->changed && !why_no_true_count(found))
        heading_add_error(&title, outcome_in_tail(found, gene));
    Panel *panel = figure_add_panel(figure, text_string(&title), NULL, value_axis_label(data));
    for (size_t g = 0; g < 2; g++) {
        SampleGroup group = found->groups[g];
        Style style = group_style(data, group);
        for (size_t i = 0; i < group.count; i++) {
            double x = (double)g + between(-0.2, 0.2, i, group.count);
            panel_points(panel, &x, &dataset_row(data, gene)[group.samples[i]], 1, style);
        }
        double mean = group_mean(data, gene, group);
        panel_segments(panel, &(Segment){(double)g - 0.3, mean, (double)g + 0.3, mean}, 1,
                       (Style){.colour = style.colour});
        if (found->truth->means &&
            !note_hidden_truth(panel, why_no_true_profile(found->truth, data)))
            panel_true_level(panel, (double)g, true_group_mean(found, gene, group));
    }
    panel_ticks(panel, AXIS_X, NULL, (const char *[]){found->groups[0].name, found->groups[1].name},
                2);
    panel_range(panel, AXIS_X, -0.5, 1.5);
    return panel;
}
