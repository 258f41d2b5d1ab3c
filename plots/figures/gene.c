#include "plots/figures/gene.h"

#include "plots/figures/kind.h"
#include "src/methods/adaptive/cleaned_profile.h"
#include "src/methods/linear/fitted.h"
#include "src/stages/adaptive/stages.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/statistics.h"

enum {
    PANELS_PER_PAGE = 12,
    COLUMNS_PER_PAGE = 3,
    MOST_PANELS = 600,
    MOST_JOINED_SERIES = 24,
    MOST_BANDS = 4
};

void label_time_axis(Panel *panel, const Dataset *data, Context *context) {
    const char **names = ALLOCATE(context, const char *, data->time_count);
    bool has_labels = false;
    for (size_t t = 0; names && t < data->time_count; t++) {
        NumberText room;
        const char *label = dataset_time_label(data, data->times[t], 4, &room);
        has_labels |= label != room.text;
        names[t] = arena_copy(&context->memory, label);
    }
    if (has_labels)
        panel_ticks(panel, AXIS_X, data->times, names, data->time_count);
}

const char *time_axis_label(const Dataset *data, Context *context) {
    if (data->spacing_unknown)
        return "Time, in order";
    return data->time_unit ? arena_printf(&context->memory, "Time (%s)", data->time_unit) : "Time";
}

const char *value_axis_label(const Dataset *data) {
    if (data->transform == TRANSFORM_COUNTS)
        return data->adjusted_for ? "Adjusted log2 counts per million" : "log2 counts per million";
    if (data->transform == TRANSFORM_NONE)
        return data->adjusted_for ? "Adjusted expression" : "Expression";
    return data->adjusted_for ? "Adjusted log2 expression" : "log2 expression";
}

GeneSource gene_source(const Analysis *analysis) {
    bool is_linear = statistic_has(statistic_in_use(analysis), FITS_LINEAR_MODEL);
    const Subset *subset = analysis_peek(analysis, &ranked_subset_stage);
    const AdaptiveTest *cleaning =
        subset ? cleaning_by(statistic_in_use(analysis), analysis) : NULL;
    /* A curve belongs only over the values that it was adjusted with. */
    return (GeneSource){shown_subset(analysis),
                        subset && is_linear ? analysis_peek(analysis, &linear_test_stage) : NULL,
                        cleaning ? &cleaning->cleaned : NULL};
}

static Style condition_style(const Subset *subset, size_t condition) {
    return series_style(
        condition, subset->condition_count > 1 ? subset_condition_name(subset, condition) : NULL);
}

/* Drops the times with no value, so that a line runs on through them. */
static size_t keep_present(const Subset *subset, double *x, double *y) {
    size_t count = 0;
    for (size_t t = 0; t < subset->time_count; t++) {
        if (isnan(y[t]))
            continue;
        x[count] = subset_time(subset, t);
        y[count++] = y[t];
    }
    return count;
}

/* NaN for no sample, and for a value that was only put at the limit of detection. */
static double measured_value(const Dataset *data, size_t gene, size_t sample) {
    return sample == NO_INDEX || is_undetected(data, gene, sample)
               ? NAN
               : dataset_row(data, gene)[sample];
}

static bool vanishes_at(const Subset *subset, size_t gene, size_t condition, size_t time) {
    for (const Series *it = subset->series; it < subset->series + subset->series_count; it++)
        if (it->condition == condition && it->samples[time] != NO_INDEX)
            return is_undetected(subset->data, gene, it->samples[time]);
    return false;
}

/* One mark for each group in which the gene vanishes. */
static void draw_undetected(Panel *panel, const Subset *subset, size_t gene, double *means) {
    for (size_t c = 0; subset->data->undetected.cells && c < subset->condition_count; c++) {
        subset_means(subset, gene, c, means);
        for (size_t t = 0; t < subset->time_count; t++) {
            double x = subset->time_count > 1 ? subset_time(subset, t) : (double)c;
            if (vanishes_at(subset, gene, c, t))
                panel_points(panel, &x, &means[t], 1,
                             (Style){"not detected", .marker = MARKER_CROSS});
        }
    }
}

static void draw_replicates(Panel *panel, const Subset *subset, size_t gene, bool joined, double *x,
                            double *y) {
    joined &= subset->linked && subset->series_count > subset->condition_count &&
              subset->series_count <= MOST_JOINED_SERIES;
    for (size_t i = 0; i < subset->series_count; i++) {
        const Series *series = &subset->series[i];
        for (size_t t = 0; t < subset->time_count; t++)
            y[t] = measured_value(subset->data, gene, series->samples[t]);
        size_t count = keep_present(subset, x, y);
        Style style = condition_style(subset, series->condition);
        style.weight = WEIGHT_FAINT;
        panel_points(panel, x, y, count, style);
        style.name = NULL;
        if (joined)
            panel_line(panel, x, y, count, style);
    }
}

static void draw_means(Panel *panel, const Subset *subset, size_t gene, double *x, double *y) {
    for (size_t c = 0; c < subset->condition_count; c++) {
        subset_means(subset, gene, c, y);
        size_t count = keep_present(subset, x, y);
        Style style = condition_style(subset, c);
        style.weight = WEIGHT_BOLD;
        panel_line(panel, x, y, count, style);
    }
}

/* NO_INDEX for one of the data set's conditions that was not chosen. */
static size_t chosen_position(const Subset *subset, size_t condition) {
    for (size_t c = 0; c < subset->condition_count; c++)
        if (subset->conditions[c] == condition)
            return c;
    return NO_INDEX;
}

/* The bands go first, so that they cover no point. */
static FittedCurve *draw_bands(Panel *panel, GeneSource source, size_t gene, bool are_shown,
                               Context *context) {
    const Observations *observations = &source.test->fit->model->observations;
    FittedCurve *curves = ALLOCATE(context, FittedCurve, observations->condition_count);
    for (size_t c = 0; curves && c < observations->condition_count; c++) {
        FittedCurve *curve = &curves[c];
        if (!fitted_curve(&source.test->moderated, gene, c, curve, context))
            return NULL;
        Style style =
            series_style(chosen_position(source.subset, observations->conditions[c]), NULL);
        style.weight = WEIGHT_FAINT;
        if (are_shown && observations->condition_count <= MOST_BANDS)
            panel_band(panel, curve->times, curve->low, curve->high, curve->count, style);
    }
    return curves;
}

static void draw_curves(Panel *panel, GeneSource source, size_t gene, const FittedCurve *curves) {
    const Observations *observations = &source.test->fit->model->observations;
    const Dataset *data = source.subset->data;
    for (size_t i = 0; i < observations->count; i++) {
        size_t sample = observations->all[i].sample;
        if (chosen_position(source.subset, data->samples[sample].condition) == NO_INDEX)
            panel_points(
                panel, observations->times, &dataset_row(data, gene)[sample], 1,
                (Style){observations->shared_baseline, COLOUR_GREY, .marker = MARKER_CROSS});
    }
    for (size_t c = 0; c < observations->condition_count; c++) {
        Style style = condition_style(source.subset,
                                      chosen_position(source.subset, observations->conditions[c]));
        style.weight = WEIGHT_BOLD;
        panel_line(panel, curves[c].times, curves[c].values, curves[c].count, style);
    }
}

static bool shows_cleaned(GeneSource source, size_t gene) {
    return source.cleaned && is_cleaned(source.cleaned, gene);
}

static const Style CLEANED = {"without shared noise", .dash = DASH_DOTTED, .marker = MARKER_PLUS};

/* With one time, a condition's place stands for the time. Braille has no room for the points. */
static void draw_cleaned(Panel *panel, GeneSource source, size_t gene, bool with_points,
                         Context *context) {
    const Observations *observations = &source.cleaned->effects->fit->model->observations;
    size_t times = observations->time_count;
    CleanedProfile profile;
    double *x = ALLOCATE(context, double, observations->count),
           *y = ALLOCATE(context, double, observations->count);
    if (!x || !y ||
        !cleaned_profile(source.cleaned, gene, dataset_row(source.subset->data, gene), &profile,
                         context))
        return;
    with_points |= times == 1;
    const double nowhere = NAN; /* these two make the legend's entry, in ink */
    if (times > 1)
        panel_line(panel, &nowhere, &nowhere, 1, CLEANED);
    if (with_points)
        panel_points(panel, &nowhere, &nowhere, 1, CLEANED);
    for (size_t c = 0; c < observations->condition_count; c++) {
        size_t place = chosen_position(source.subset, observations->conditions[c]), count = 0;
        Style style = CLEANED;
        style.name = NULL;
        style.colour =
            observations->condition_count > 1 ? series_style(place, NULL).colour : COLOUR_INK;
        for (size_t t = 0; t < times; t++) {
            x[count] = observations->times[t];
            y[count] = profile.means[c * times + t];
            count += !isnan(y[count]);
        }
        panel_line(panel, x, y, times > 1 ? count : 0, style);
        count = 0;
        for (size_t i = 0; with_points && i < observations->count; i++) {
            x[count] =
                times > 1 ? observations->times[observations->all[i].time] : (double)place + 0.3;
            y[count] = profile.values[i];
            count += observations->all[i].condition == c;
        }
        panel_points(panel, x, y, count, style);
    }
}

static void draw_over_time(Panel *panel, GeneSource source, size_t gene, bool in_full,
                           Context *context) {
    size_t times = source.subset->time_count;
    double *x = ALLOCATE(context, double, 2 * times);
    if (!x)
        return;
    /* In braille, a band would hide the dotted line of the cleaned profile. */
    bool has_bands = in_full || !shows_cleaned(source, gene);
    bool joined = in_full && (!source.test || source.test->fit->model->subjects != SUBJECTS_NONE);
    const FittedCurve *curves =
        source.test ? draw_bands(panel, source, gene, has_bands, context) : NULL;
    draw_replicates(panel, source.subset, gene, joined, x, x + times);
    if (curves)
        draw_curves(panel, source, gene, curves);
    else
        draw_means(panel, source.subset, gene, x, x + times);
    draw_undetected(panel, source.subset, gene, x);
}

/* With one time, the conditions stand side by side. */
static void draw_by_condition(Panel *panel, const Subset *subset, size_t gene, Context *context) {
    const char **names = ALLOCATE(context, const char *, subset->condition_count);
    for (size_t i = 0; i < subset->series_count; i++) {
        const Series *series = &subset->series[i];
        double x = (double)series->condition + 0.06 * (double)((int)(i % 5) - 2);
        double y = measured_value(subset->data, gene, series->samples[0]);
        panel_points(panel, &x, &y, 1, series_style(series->condition, NULL));
    }
    draw_undetected(panel, subset, gene, &(double){0});
    for (size_t c = 0; names && c < subset->condition_count; c++) {
        double mean;
        subset_means(subset, gene, c, &mean);
        Style style = series_style(c, NULL);
        style.weight = WEIGHT_BOLD;
        style.dash = DASH_SOLID;
        panel_segments(panel, &(Segment){(double)c - 0.25, mean, (double)c + 0.25, mean}, 1, style);
        names[c] = subset_condition_name(subset, c);
    }
    panel_range(panel, AXIS_X, -0.5, (double)subset->condition_count - 0.5);
    panel_ticks(panel, AXIS_X, NULL, names, subset->condition_count);
}

Panel *figure_add_gene(Figure *figure, GeneSource source, size_t gene, bool in_full,
                       Context *context) {
    const Dataset *data = source.subset->data;
    bool over_time = source.subset->time_count > 1 ||
                     (source.test && source.test->fit->model->observations.time_count > 1);
    Panel *panel =
        figure_add_panel(figure, gene_title(data, gene, &context->memory),
                         over_time ? time_axis_label(data, context) : NULL, value_axis_label(data));
    if (over_time)
        label_time_axis(panel, data, context);
    if (over_time)
        draw_over_time(panel, source, gene, in_full, context);
    else
        draw_by_condition(panel, source.subset, gene, context);
    if (shows_cleaned(source, gene))
        draw_cleaned(panel, source, gene, in_full, context);
    return panel;
}

/* Named genes can be drawn from data that allow no ranking, unless a curve was asked for. */
static bool try_linear_model(Analysis *analysis, Context *context) {
    AUTO_CONTEXT Context attempt = {.job = context->job};
    const StatisticId *id = analysis_require(analysis, &statistic_stage, &attempt);
    if (id && (!statistic_has(*id, FITS_LINEAR_MODEL) ||
               analysis_require(analysis, statistics[*id]->sort_key, &attempt)))
        return true;
    bool wants_curve = id && curve_asked_for(&analysis->settings) != CURVE_AUTO;
    return (attempt.failure == FAILURE_DATA && !wants_curve) || fail_like(context, &attempt);
}

static Figure *build_gene_plot(Analysis *analysis, Context *context) {
    const Subset *subset = analysis_require(analysis, &ranked_subset_stage, context);
    const GeneList *list = subset ? analysis_require(analysis, &plotted_stage, context) : NULL;
    if (!list || !try_linear_model(analysis, context))
        return NULL;
    if (list->count > MOST_PANELS) {
        set_failure(context, FAILURE_USAGE,
                    "%zu genes are too many to plot one by one; choose at most %d, or a heat "
                    "map",
                    list->count, MOST_PANELS);
        return NULL;
    }
    Figure *figure = figure_new(NULL, context);
    for (size_t i = 0; i < list->count; i++)
        figure_add_gene(figure, gene_source(analysis), list->genes[i], true, context);
    if (figure) {
        figure->panels_per_page = PANELS_PER_PAGE;
        figure->columns = list->count > 4 ? COLUMNS_PER_PAGE : 0;
    }
    return figure;
}

const PlotKind gene_plot = {.name = "gene",
                            .summary = "Profiles of the chosen genes: replicates and means",
                            .groups = GROUPS_RANKING | GROUP_PLOT,
                            .build = build_gene_plot};
