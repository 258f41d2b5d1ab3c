#include "ui/tui/knobs/effect.h"

#include "src/stages/knobs/curves.h"
#include "src/stages/variance/stages.h"

enum { LOWEST_CURVE = 7, TALLEST_CURVE = 22 };

/* NULL while there is none to show. */
static const KnobCurve *current_curve(App *app, const Stage *stage) {
    const Results *results = &app->document->results;
    DrawnCurve *drawn = &app->document->drawn_curve;
    const KnobCurve *curve = analysis_peek(&results->current, stage);
    if (curve) {
        *drawn = (DrawnCurve){*curve, app->knob, app->view};
        return curve;
    }
    if (!analysis_knows(&results->current, stage))
        worker_request_extra(results->worker, stage);
    dim_from_here();
    return drawn->knob == app->knob && drawn->view == app->view ? &drawn->curve : NULL;
}

static void mark_value(Panel *panel, const KnobCurve *curve, double value) {
    double first = curve->values[0], last = curve->values[curve->count - 1];
    /* δ counts by its size alone; and 0 and ∞ have no place on a logarithmic axis. */
    value = copysign(value, first);
    if (curve->is_logarithmic && (value == 0 || isinf(value)))
        value = value == 0 ? first : last;
    panel_rule_x(panel, value, (Style){.colour = COLOUR_SKY, .weight = WEIGHT_BOLD});
}

static void mark_setting(App *app, Panel *panel, const KnobCurve *curve, Context *context) {
    DIMMING_SCOPE;
    Value value = app_value(app, app->knob);
    Spline spline = {0};
    if (!parameter_is_text(app->knob))
        mark_value(panel, curve, value.number);
    else if (value.text && knots_parse(value.text, &spline, context))
        for (size_t k = 0; k < spline.knot_count; k++)
            mark_value(panel, curve, spline.knots[k]);
}

static bool has_points(const KnobCurve *curve) {
    for (size_t i = 0; i < curve->count; i++)
        if (isfinite(curve->results[0][i]))
            return true;
    return false;
}

/* Cuts the rows off the area, unless it is known that there is no curve. */
static void draw_curve(App *app, Rect *rest, int rows, const Stage *stage) {
    DIMMING_SCOPE;
    const KnobCurve *curve = current_curve(app, stage);
    if (curve ? !has_points(curve) : analysis_knows(&app->document->results.current, stage))
        return;
    Rect area = cut_top(rest, rows);
    cut_top(rest, 1);
    if (!curve) {
        draw_text(&area, INK_DIM, "Working…");
        return;
    }
    AUTO_CONTEXT Context context = {0};
    bool has_two = curve->names[1] != NULL;
    Panel *panel = figure_add_panel(figure_new(NULL, &context), NULL, parameter_label(app->knob),
                                    has_two ? "Genes" : curve->names[0]);
    if (curve->is_logarithmic)
        panel_log_scale(panel, AXIS_X);
    mark_setting(app, panel, curve, &context);
    for (size_t line = 0; line < MOST_CURVE_LINES && curve->names[line]; line++)
        panel_line(panel, curve->values, curve->results[line], curve->count,
                   (Style){has_two ? curve->names[line] : NULL, line ? COLOUR_ORANGE : COLOUR_INK,
                           .dash = line ? DASH_DASHED : DASH_SOLID});
    draw_panel(area, panel, &context);
}

static void draw_choices(App *app, Rect area) {
    DIMMING_SCOPE;
    ParameterId id = app->knob;
    double in_use = app_value(app, id).number;
    for (size_t i = 0; i < parameter_choice_count(id); i++) {
        if (value_is_automatic(id, number_value((double)i)) ||
            (app_view(app)->offers && !app_view(app)->offers(id, i)))
            continue;
        Rect line = cut_top(&area, 1);
        bool is_chosen = in_use == (double)i;
        draw_text(&line, INK_ACCENT, is_chosen ? "● " : "  ");
        draw_text(&line, is_chosen ? INK_BOLD : INK_PLAIN, parameters[id].choices[i]);
    }
}

static int paragraph_rows(Rect area, const char *text) {
    return *text ? draw_wrapped((Rect){.width = area.width}, 0, INK_PLAIN, text) + 1 : 0;
}

/* Whole, or not at all. */
static void draw_paragraph(Rect *area, const char *text) {
    int rows = paragraph_rows(*area, text);
    if (rows - 1 <= area->height)
        draw_wrapped(cut_top(area, rows), 0, INK_PLAIN, text);
}

void knob_effect_draw(App *app, Rect area) {
    DIMMING_SCOPE;
    const char *meaning = parameters[app->knob].meaning;
    const char *effect =
        app_view(app)->knob_effect ? app_view(app)->knob_effect(app, app->knob) : NULL;
    effect = effect ? effect : "";
    const Stage *stage = knob_curve_stage(app->knob);
    if (stage) {
        int spare = area.height - paragraph_rows(area, meaning) - paragraph_rows(area, effect);
        int rows = min_int(spare, min_int(area.width * 2 / 5, TALLEST_CURVE));
        draw_curve(app, &area, max_int(rows, LOWEST_CURVE), stage);
    }
    draw_paragraph(&area, meaning);
    draw_paragraph(&area, effect);
    draw_choices(app, area);
}
