#include "ui/tui/views/bayes/curve.h"

#include "src/base/number.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/widgets/knob_editing.h"

enum { FEWEST_PERIOD_STEPS = 20 }; /* to double it */

/* That of the ranking in sight, which outlasts knots that cannot be fitted. NULL for no spline. */
static const TimeCurve *shown_spline(const App *app) {
    DIMMING_SCOPE;
    const Analysis *analysis = app_holding(app, &ranking_stage);
    bool fits = analysis && statistic_has(statistic_in_use(analysis), FITS_LINEAR_MODEL);
    const LinearFit *fit = fits ? analysis_peek(analysis, &linear_fit_stage) : NULL;
    return fit && !fit->at_periods && fit->model->curve.choice.kind == CURVE_SPLINE
               ? &fit->model->curve
               : NULL;
}

bool shows_spline(const App *app) {
    return shown_spline(app) != NULL;
}

static KnotRuler ruler_of(const App *app) {
    const TimeCurve *curve = shown_spline(app);
    /* Typed knots are in plain time unless the axis is named. */
    return (KnotRuler){app_view_state(app, VIEW_BAYES), PARAMETER_CURVE_KNOTS,
                       .pinned = curve && curve->axis.is_log ? PARAMETER_TIME_AXIS : PARAMETER_NONE,
                       .fitted = curve ? curve->choice.knots : (Spline){0}, .last = 1};
}

static void click_ruler(App *app, int argument, int y, int x) {
    (void)argument;
    (void)y;
    knot_ruler_click(app, ruler_of(app), x);
}

void draw_curve_knots(App *app, Rect line, const Canvas *canvas) {
    const TimeCurve *curve = shown_spline(app);
    /* A plot in log time runs from 0 to 1. */
    Rect axis = curve->axis.is_log ? knot_ruler_draw(app, ruler_of(app), line, canvas, 0, 1)
                                   : knot_ruler_draw(app, ruler_of(app), line, canvas,
                                                     curve->first_time, curve->last_time);
    app_hot_spot(app, axis, click_ruler, 0);
}

static bool has_spline(App *app) {
    bool has = shows_spline(app) || app_settings(app)->values[PARAMETER_CURVE_KNOTS].text;
    if (!has)
        app_say(app, "Only a spline has knots; set statistic to auto and curve to spline.");
    return has;
}

void select_curve_knot(App *app, int direction) {
    if (has_spline(app))
        knot_ruler_select(app, ruler_of(app), direction);
}

void add_curve_knot(App *app, int argument) {
    (void)argument;
    if (has_spline(app))
        knot_ruler_add(app, ruler_of(app));
}

void delete_curve_knot(App *app, int argument) {
    (void)argument;
    if (has_spline(app))
        knot_ruler_delete(app, ruler_of(app));
}

/* A day may be 1 or 1440, so the step is a round share of the period. */
static double next_period(double period, int direction) {
    double most = period * (1 + direction * 1e-9) / FEWEST_PERIOD_STEPS;
    double power = pow(10, floor(log10(most)));
    double step = most >= 5 * power ? 5 * power : power;
    double steps = direction > 0 ? floor(period / step + 1e-6) + 1 : ceil(period / step - 1e-6) - 1;
    double tidy = period;
    return number_parse(number_general(steps * step, 10).text, &tidy) ? tidy : period;
}

bool turn_curve_knob(App *app, ParameterId id, int direction) {
    double period = app_value(app, PARAMETER_PERIOD).number;
    if (id == PARAMETER_CURVE_KNOTS)
        knot_ruler_slide(app, ruler_of(app), direction);
    else if (id == PARAMETER_PERIOD && (isnan(period) || value_is_range(app_value(app, id))))
        knob_edit(app, id);
    else if (id == PARAMETER_PERIOD)
        app_set(app, id, number_value(next_period(period, direction)));
    return id == PARAMETER_CURVE_KNOTS || id == PARAMETER_PERIOD;
}
