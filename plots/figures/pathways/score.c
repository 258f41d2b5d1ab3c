#include "plots/figures/pathways/score.h"

#include "plots/figures/parts/labels.h"
#include "plots/figures/parts/time_spacing.h"
#include "src/stages/pathways/detail.h"

enum { MOST_JOINED_SUBJECTS = 24, MOST_BANDS = 4 };

/* With one time, the conditions stand side by side at 0, 1, 2, ... */
static const double HALF_WIDTH = 0.25;

typedef struct {
    Panel *panel;
    const Observations *observations;
    PathwayCourse course;
    bool over_time;
} Drawing;

/* The colour is the condition's own. The dashes go by the lines drawn, so the first is solid. */
static Style style_of(const Drawing *it, size_t condition, Weight weight) {
    Style style = condition_style(it->observations->data, it->observations->conditions[condition]);
    style.name = it->observations->condition_count > 1 && it->over_time ? style.name : NULL;
    style.dash = series_style(condition, NULL).dash;
    style.weight = weight;
    return style;
}

static void draw_interval(const Drawing *it, size_t condition) {
    const FittedCurve *curve = &it->course.curves[condition];
    Style style = {.colour = style_of(it, condition, WEIGHT_NORMAL).colour};
    double x = (double)condition;
    if (it->over_time)
        panel_band(it->panel, curve->times, curve->low, curve->high, curve->count, style);
    else if (curve->count > 0)
        panel_band(it->panel, (double[]){x - HALF_WIDTH, x + HALF_WIDTH},
                   (double[]){*curve->low, *curve->low}, (double[]){*curve->high, *curve->high}, 2,
                   style);
}

static void draw_mean(const Drawing *it, size_t condition) {
    const FittedCurve *curve = &it->course.curves[condition];
    Style style = style_of(it, condition, WEIGHT_BOLD);
    double x = (double)condition;
    if (it->over_time)
        panel_line(it->panel, curve->times, curve->values, curve->count, style);
    else if (curve->count > 0)
        panel_segments(it->panel,
                       &(Segment){x - HALF_WIDTH, *curve->values, x + HALF_WIDTH, *curve->values},
                       1, (Style){.colour = style.colour, .weight = WEIGHT_BOLD});
}

/* By the sample's own condition, which a shared baseline's keep. */
static void draw_samples(const Drawing *it, double *x, double *y) {
    const Observations *observations = it->observations;
    const Dataset *data = observations->data;
    for (size_t condition = 0; condition < data->condition_count; condition++) {
        size_t count = 0;
        for (size_t i = 0; i < observations->count; i++) {
            const Observation *one = &observations->all[i];
            if (data->samples[one->sample].condition != condition)
                continue;
            x[count] = it->over_time ? observations->times[one->time]
                                     : (double)one->condition + 0.06 * ((double)(count % 5) - 2);
            y[count++] = it->course.scores[one->sample];
        }
        Style style = condition_style(data, condition);
        bool is_keyed = observations->condition_count > 1 || observations->shared_baseline;
        style.name = it->over_time && is_keyed ? style.name : NULL;
        style.weight = WEIGHT_FAINT;
        if (count > 0)
            panel_points(it->panel, x, y, count, style);
    }
}

/* The observations run by subject, then condition, then time. */
static void join_subjects(const Drawing *it, double *x, double *y) {
    const Observations *observations = it->observations;
    const Observation *end = observations->all + observations->count;
    size_t count = 0;
    for (const Observation *one = observations->all; one < end; one++) {
        x[count] = observations->times[one->time];
        y[count] = it->course.scores[one->sample];
        count += !isnan(y[count]);
        if (one + 1 < end && one[1].subject == one->subject && one[1].condition == one->condition)
            continue;
        Style style = style_of(it, one->condition, WEIGHT_FAINT);
        style.name = NULL;
        if (count > 1)
            panel_line(it->panel, x, y, count, style);
        count = 0;
    }
    panel_key_line(it->panel, (Style){"one subject", .weight = WEIGHT_FAINT});
}

static void lay_out_axis(const Drawing *it, TimeAxis axis, bool in_full, Context *context) {
    const Observations *observations = it->observations;
    size_t count = observations->condition_count;
    if (it->over_time) {
        label_time_axis(it->panel, observations->data, context);
        if (in_full || axis.is_log) /* braille has no room for uneven ticks */
            space_times(it->panel, observations->data, observations->times,
                        observations->time_count, axis, context);
        return;
    }
    const char **names = ALLOCATE(context, const char *, count);
    for (size_t c = 0; names && c < count; c++)
        names[c] = observed_condition(observations, c);
    panel_range(it->panel, AXIS_X, -0.5, (double)count - 0.5);
    panel_ticks(it->panel, AXIS_X, NULL, names, count);
}

Panel *figure_add_pathway_score(Figure *figure, const PathwayTests *tested, const Pathway *pathway,
                                bool in_full, Context *context) {
    const LinearModel *model = tested->model;
    const Observations *observations = &model->observations;
    Drawing it = {.observations = observations, .over_time = observations->time_count > 1};
    double *x = ALLOCATE(context, double, observations->count);
    double *y = ALLOCATE(context, double, observations->count);
    if (!allocated(context, NULL) || !pathway_course(tested, pathway, &it.course, context))
        return NULL;
    it.panel = figure_add_panel(figure, matched_set(tested->sets, pathway->set)->title,
                                it.over_time ? time_axis_label(observations->data, context) : NULL,
                                model_adjusts(model) ? "Adjusted score (SD)" : "Score (SD)");
    bool has_bands = observations->condition_count <= MOST_BANDS || !it.over_time;
    for (size_t c = 0; has_bands && c < observations->condition_count; c++)
        draw_interval(&it, c);
    draw_samples(&it, x, y);
    for (size_t c = 0; c < observations->condition_count; c++)
        draw_mean(&it, c);
    if (has_bands)
        panel_key_band(it.panel, in_full ? "95% band" : "95%");
    if (in_full && it.over_time && model->subjects != SUBJECTS_NONE && observations->linked &&
        !observations->pairs_within_time && observations->subject_count <= MOST_JOINED_SUBJECTS)
        join_subjects(&it, x, y);
    lay_out_axis(&it, model->curve.axis, in_full, context);
    return allocated(context, NULL) ? it.panel : NULL;
}
