/* The keys that edit the knots of σ(t). */
#include "ui/tui/views/variance/parts.h"

/* Knots are added among the times that all conditions cover. */
static KnotRuler ruler_of(const App *app) {
    KnotRuler ruler = {&variance_state(app)->knots, PARAMETER_KNOTS, PARAMETER_DEGREE, .last = 1};
    const VarianceResults *results = variance_held(app, &variance_fits_stage).results;
    if (!results)
        return ruler;
    ruler.fitted = results->basis->spline;
    for (size_t c = 0; c < results->curves->condition_count; c++) {
        const ConditionCurves *condition = &results->curves->conditions[c];
        ruler.first = fmax(ruler.first, condition->u[0]);
        ruler.last = fmin(ruler.last, condition->u[condition->time_count - 1]);
    }
    return ruler;
}

void slide_knot(App *app, int direction) {
    knot_ruler_slide(app, ruler_of(app), direction);
}

void select_knot(App *app, int direction) {
    knot_ruler_select(app, ruler_of(app), direction);
}

void add_knot(App *app, int argument) {
    (void)argument;
    knot_ruler_add(app, ruler_of(app));
}

void delete_knot(App *app, int argument) {
    (void)argument;
    knot_ruler_delete(app, ruler_of(app));
}

void choose_knots_by_bic(App *app, int argument) {
    (void)argument;
    app->knob = PARAMETER_KNOTS;
    app_set(app, PARAMETER_KNOTS, text_value("bic"));
}

static void click_ruler(App *app, int argument, int y, int x) {
    (void)argument;
    (void)y;
    knot_ruler_click(app, ruler_of(app), x);
}

void draw_knot_ruler(App *app, Rect line, const Canvas *canvas, double from, double to) {
    app_hot_spot(app, knot_ruler_draw(app, ruler_of(app), line, canvas, from, to), click_ruler, 0);
}
