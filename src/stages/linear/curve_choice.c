#include "src/stages/linear/curve_choice.h"

#include "src/methods/linear/model/words.h"

#include <string.h>
#include <strings.h>

static bool read_knots(const char *text, CurveChoice *curve, Context *context) {
    double *knots = NULL;
    size_t count = 0;
    curve->has_knots = text != NULL;
    if (!text || strcasecmp(text, "none") == 0)
        return true;
    if (!list_numbers(text, "--curve-knots", &knots, &count, context))
        return false;
    if (count > SPLINE_MAX_KNOTS)
        return fail(context, FAILURE_USAGE, "--curve-knots takes at most %d knots; give fewer",
                    SPLINE_MAX_KNOTS);
    memcpy(curve->knots.knots, knots, count * sizeof *knots);
    curve->knots.knot_count = count;
    return true;
}

CurveKind curve_asked_for(const Settings *settings) {
    const Value *values = settings->values;
    if (values[PARAMETER_CURVE].number != CURVE_AUTO)
        return (CurveKind)values[PARAMETER_CURVE].number;
    if (!isnan(values[PARAMETER_PERIOD].number))
        return CURVE_RHYTHM;
    return values[PARAMETER_CURVE_KNOTS].text ? CURVE_SPLINE : CURVE_AUTO;
}

bool read_curve(StageRun *run, CurveChoice *curve, Context *context) {
    *curve = (CurveChoice){.kind = (CurveKind)run_choice(run, PARAMETER_CURVE)};
    if (curve->kind == CURVE_AUTO && !isnan(run_number(run, PARAMETER_PERIOD)))
        curve->kind = CURVE_RHYTHM;
    if (curve->kind == CURVE_AUTO && run_text(run, PARAMETER_CURVE_KNOTS))
        curve->kind = CURVE_SPLINE;
    if (curve->kind == CURVE_RHYTHM)
        curve->period = run_number(run, PARAMETER_PERIOD);
    return curve->kind != CURVE_SPLINE ||
           read_knots(run_text(run, PARAMETER_CURVE_KNOTS), curve, context);
}

void say_model_choice(StageRun *run, ParameterId id, Value value) {
    run_chose_for(run, statistics_with(FITS_LINEAR_MODEL), id, value);
}

void say_curve_choices(StageRun *run, const LinearModel *model, Context *context) {
    const CurveChoice *curve = &model->curve.choice;
    say_model_choice(run, PARAMETER_CURVE, number_value(curve->kind));
    if (curve->kind == CURVE_SPLINE)
        say_model_choice(run, PARAMETER_CURVE_KNOTS,
                         text_value(knots_text(&curve->knots, &context->memory)));
    if (curve->kind == CURVE_RHYTHM)
        say_model_choice(run, PARAMETER_PERIOD, number_value(curve->period));
}
