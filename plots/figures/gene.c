#include "plots/figures/gene.h"

#include "plots/figures/gene_band.h"
#include "plots/figures/gene_cleaned.h"
#include "plots/figures/parts/time_spacing.h"
#include "plots/figures/parts/truth.h"
#include "src/base/parallel.h"
#include "src/dataset/true_profile.h"
#include "src/stages/linear/curve_choice.h"

enum { MOST_JOINED_SERIES = 24, MOST_BANDS = 4, MOST_BARS = 16 };

/* With one time, the conditions stand side by side at 0, 1, 2, ... */
static const double HALF_WIDTH = 0.25;

/* The colour is the condition's own. The dashes go by the lines drawn, so the first is solid. */
static Style line_style(const Subset *subset, GeneBands bands, size_t condition) {
    Style style = condition_style(subset->data, condition);
    style.name = subset->condition_count > 1 ? style.name : NULL;
    for (size_t c = 0; c < bands.count; c++)
        if (bands.conditions[c] == condition)
            style.dash = series_style(c, NULL).dash;
    return style;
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

static bool joins_subjects(GeneSource source) {
    const Subset *subset = source.subset;
    return source.is_followed && subset->linked && subset->time_count > 1 &&
           subset->series_count > subset->condition_count &&
           subset->series_count <= MOST_JOINED_SERIES;
}

/* In braille a marker fills a cell, and would break the thin line through a subject. */
static void draw_replicates(Panel *panel, GeneSource source, size_t gene, GeneBands bands,
                            bool in_full, double *x, double *y) {
    const Subset *subset = source.subset;
    bool joined = joins_subjects(source);
    for (size_t i = 0; i < subset->series_count; i++) {
        const Series *series = &subset->series[i];
        for (size_t t = 0; t < subset->time_count; t++)
            y[t] = measured_value(subset->data, gene, series->samples[t]);
        size_t count = keep_present(subset, x, y);
        Style style = line_style(subset, bands, subset->conditions[series->condition]);
        style.weight = WEIGHT_FAINT;
        if (in_full || !joined || count == 1)
            panel_points(panel, x, y, count, style);
        style.name = NULL;
        style.dash = in_full ? style.dash : DASH_DOTTED;
        if (joined)
            panel_line(panel, x, y, count, style);
    }
}

static void draw_shared_baseline(Panel *panel, GeneSource source, size_t gene) {
    const Observations *observations = &source.test->fit->model->observations;
    const Dataset *data = source.subset->data;
    for (size_t i = 0; i < observations->count; i++) {
        size_t sample = observations->all[i].sample;
        Style style = condition_style(data, data->samples[sample].condition);
        style.weight = WEIGHT_FAINT;
        if (chosen_position(source.subset, data->samples[sample].condition) == NO_INDEX)
            panel_points(panel, observations->times, &dataset_row(data, gene)[sample], 1, style);
    }
}

static void draw_bands(Panel *panel, const Subset *subset, GeneBands bands, bool over_time) {
    for (size_t c = 0; c < bands.count; c++) {
        const FittedCurve *curve = &bands.curves[c];
        Style style = {.colour = condition_colour(subset->data, bands.conditions[c])};
        double place = (double)chosen_position(subset, bands.conditions[c]);
        if (over_time)
            panel_band(panel, curve->times, curve->low, curve->high, curve->count, style);
        else if (curve->count > 0)
            panel_band(panel, (double[]){place - HALF_WIDTH, place + HALF_WIDTH},
                       (double[]){*curve->low, *curve->low}, (double[]){*curve->high, *curve->high},
                       2, style);
    }
}

/* In braille a band is a stipple, which the subjects' dotted lines would hide. */
static void draw_bars(Panel *panel, const Subset *subset, GeneBands bands) {
    for (size_t c = 0; c < bands.count; c++) {
        const FittedCurve *curve = &bands.curves[c];
        for (size_t i = 0; i < curve->count; i += chunk_count(curve->count, MOST_BARS))
            panel_segments(
                panel, &(Segment){curve->times[i], curve->low[i], curve->times[i], curve->high[i]},
                1, (Style){.colour = condition_colour(subset->data, bands.conditions[c])});
    }
}

static void draw_over_time(Panel *panel, GeneSource source, size_t gene, GeneBands bands,
                           bool in_full, Context *context) {
    size_t times = source.subset->time_count;
    double *x = ALLOCATE(context, double, 2 * times);
    if (!x)
        return;
    label_time_axis(panel, source.subset->data, context);
    draw_replicates(panel, source, gene, bands, in_full, x, x + times);
    if (source.test)
        draw_shared_baseline(panel, source, gene);
    for (size_t c = 0; c < bands.count; c++) {
        Style style = line_style(source.subset, bands, bands.conditions[c]);
        style.weight = WEIGHT_BOLD;
        if (!in_full && joins_subjects(source) && style.dash == DASH_DOTTED)
            style.dash = DASH_DASH_DOT; /* the subjects' lines are dotted */
        panel_line(panel, bands.curves[c].times, bands.curves[c].values, bands.curves[c].count,
                   style);
    }
    draw_undetected(panel, source.subset, gene, x);
}

static void draw_by_condition(Panel *panel, const Subset *subset, size_t gene, GeneBands bands,
                              Context *context) {
    const char **names = ALLOCATE(context, const char *, subset->condition_count);
    for (size_t i = 0; i < subset->series_count; i++) {
        const Series *series = &subset->series[i];
        double x = (double)series->condition + 0.06 * (double)((int)(i % 5) - 2);
        double y = measured_value(subset->data, gene, series->samples[0]);
        Style style = condition_style(subset->data, subset->conditions[series->condition]);
        style.name = NULL;
        panel_points(panel, &x, &y, 1, style);
    }
    draw_undetected(panel, subset, gene, &(double){0});
    for (size_t c = 0; c < bands.count; c++) {
        double x = (double)chosen_position(subset, bands.conditions[c]);
        double mean = bands.curves[c].count > 0 ? *bands.curves[c].values : NAN;
        panel_segments(panel, &(Segment){x - HALF_WIDTH, mean, x + HALF_WIDTH, mean}, 1,
                       (Style){.colour = condition_colour(subset->data, bands.conditions[c]),
                               .weight = WEIGHT_BOLD});
    }
    for (size_t c = 0; names && c < subset->condition_count; c++)
        names[c] = subset_condition_name(subset, c);
    panel_range(panel, AXIS_X, -0.5, (double)subset->condition_count - 0.5);
    panel_ticks(panel, AXIS_X, NULL, names, subset->condition_count);
}

static void draw_truth(Panel *panel, GeneSource source, size_t gene, bool over_time, bool in_full,
                       Context *context) {
    const Subset *subset = source.subset;
    const Truth *truth = analysis_truth(source.analysis);
    if (!truth->means || note_hidden_truth(panel, why_no_true_profile(truth, subset->data)))
        return;
    double *x = ALLOCATE(context, double, subset->time_count),
           *y = ALLOCATE(context, double, subset->time_count);
    for (size_t c = 0; x && y && c < subset->condition_count; c++) {
        for (size_t t = 0; t < subset->time_count; t++)
            y[t] = true_mean(truth, subset->data, gene, subset->conditions[c], subset->times[t]);
        if (over_time)
            panel_true_curve(panel, x, y, keep_present(subset, x, y), !in_full);
        else
            panel_true_level(panel, (double)c, *y);
    }
}

/* As the curve runs; or for means, as --time-axis says. Braille has no room for uneven ticks. */
static void lay_out_times(Panel *panel, GeneSource source, bool in_full, Context *context) {
    const LinearModel *model = source.test ? source.test->fit->model : NULL;
    size_t count = model ? model->observations.time_count : source.subset->time_count;
    double *times = ALLOCATE(context, double, count);
    if (!times)
        return;
    for (size_t t = 0; t < count; t++)
        times[t] = model ? model->observations.times[t] : subset_time(source.subset, t);
    TimeAxis axis = model ? model->curve.axis : (TimeAxis){0};
    if (!axis.is_log &&
        source.analysis->settings.values[PARAMETER_TIME_AXIS].number == TIME_AXIS_LOG)
        axis = log_time_axis(times, count);
    if (in_full || axis.is_log)
        space_times(panel, source.subset->data, times, count, axis, context);
}

Panel *figure_add_gene(Figure *figure, GeneSource source, size_t gene, bool in_full,
                       Context *context) {
    const Dataset *data = source.subset->data;
    bool over_time = source.subset->time_count > 1 ||
                     (source.test && source.test->fit->model->observations.time_count > 1);
    Panel *panel =
        figure_add_panel(figure, gene_heading(source, gene, in_full, &context->memory),
                         over_time ? time_axis_label(data, context) : NULL, value_axis_label(data));
    GeneBands bands = gene_bands(source, gene, context);
    bool as_bars = !in_full && joins_subjects(source);
    /* In braille, a band would hide the dotted line of the cleaned profile. */
    bool has_bands = bands.name && (bands.count <= MOST_BANDS || !over_time) &&
                     (in_full || as_bars || !shows_cleaned(source, gene));
    if (!in_full)
        draw_truth(panel, source, gene, over_time, false, context);
    if (has_bands && as_bars)
        draw_bars(panel, source.subset, bands);
    else if (has_bands) /* first, so that they cover no point */
        draw_bands(panel, source.subset, bands, over_time);
    if (over_time)
        draw_over_time(panel, source, gene, bands, in_full, context);
    else
        draw_by_condition(panel, source.subset, gene, bands, context);
    if (in_full)
        draw_truth(panel, source, gene, over_time, true, context);
    const char *key = in_full ? bands.name : bands.brief_name;
    if (has_bands && as_bars)
        panel_rule_x(panel, NAN, (Style){.name = key});
    else if (has_bands)
        panel_key_band(panel, key);
    if (in_full && joins_subjects(source))
        panel_key_line(panel, (Style){"one subject", .weight = WEIGHT_FAINT});
    if (shows_cleaned(source, gene))
        draw_cleaned(panel, source, gene, in_full, context);
    if (over_time)
        lay_out_times(panel, source, in_full, context);
    return panel;
}
