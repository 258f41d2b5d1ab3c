#include "src/stages/linear/curve_choice.h"

#include "src/methods/linear/model/words.h"
#include "src/stages/data/subset.h"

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
    return values[PARAMETER_CURVE_KNOTS].text || values[PARAMETER_TIME_AXIS].number == TIME_AXIS_LOG
               ? CURVE_SPLINE
               : CURVE_AUTO;
}

CurveKind read_curve_kind(StageRun *run) {
    if (run_choice(run, PARAMETER_CURVE) != CURVE_AUTO)
        return (CurveKind)run_choice(run, PARAMETER_CURVE);
    if (!isnan(run_number(run, PARAMETER_PERIOD)))
        return CURVE_RHYTHM;
    return run_text(run, PARAMETER_CURVE_KNOTS) ||
                   run_choice(run, PARAMETER_TIME_AXIS) == TIME_AXIS_LOG
               ? CURVE_SPLINE
               : CURVE_AUTO;
}

/* Typed knots are shares of a range, and would move with its scale. The statistic is read last, so
 * that the fit outlasts a change of it wherever it can. */
static bool choose_time_axis(StageRun *run, CurveChoice *curve, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    AUTO_CONTEXT Context scratch = {0};
    Observations observations;
    if (!subset || curve->has_knots)
        return subset != NULL;
    Linking linking = {.infers = true, .all_times = !run_text(run, PARAMETER_TIMES)};
    if (!observations_build(subset, linking, &observations, &scratch))
        return fail_like(context, &scratch);
    if ((curve->kind == CURVE_AUTO && !reason_for_spline(&observations)) ||
        !times_suit_log_axis(observations.times, observations.time_count))
        return true;
    curve->in_log_time = run_statistic_has(run, MENDS_UNASKED);
    if (!curve->in_log_time)
        add_notice(context, "the times are spaced on a log scale, so a spline may find more with "
                            "--time-axis log");
    return true;
}

bool read_curve(StageRun *run, CurveChoice *curve, Context *context) {
    *curve = (CurveChoice){.kind = read_curve_kind(run)};
    if (curve->kind == CURVE_RHYTHM) {
        Value period = run_value(run, PARAMETER_PERIOD);
        curve->period = period.number;
        if (value_is_range(period))
            curve->searched = (PeriodRange){period.number, period.up_to};
    }
    if (curve->kind == CURVE_RHYTHM || curve->kind == CURVE_MEANS)
        return true;
    if (curve->kind == CURVE_SPLINE &&
        !read_knots(run_text(run, PARAMETER_CURVE_KNOTS), curve, context))
        return false;
    TimeAxisChoice axis = (TimeAxisChoice)run_choice(run, PARAMETER_TIME_AXIS);
    curve->in_log_time = axis == TIME_AXIS_LOG;
    return axis != TIME_AXIS_AUTO || choose_time_axis(run, curve, context);
}

void say_model_choice(StageRun *run, ParameterId id, Value value) {
    run_chose_for(run, statistics_with(FITS_LINEAR_MODEL), id, value);
}

void say_curve_choices(StageRun *run, const LinearModel *model, Context *context) {
    const CurveChoice *curve = &model->curve.choice;
    CurveKind kind = gives_rhythms(curve) ? CURVE_RHYTHM : curve->kind;
    say_model_choice(run, PARAMETER_CURVE, number_value(kind));
    if (kind == CURVE_SPLINE) {
        say_model_choice(run, PARAMETER_CURVE_KNOTS,
                         text_value(knots_text(&curve->knots, &context->memory)));
        say_model_choice(run, PARAMETER_TIME_AXIS,
                         number_value(curve->in_log_time ? TIME_AXIS_LOG : TIME_AXIS_LINEAR));
    }
    if (curve->kind == CURVE_RHYTHM)
        say_model_choice(run, PARAMETER_PERIOD, number_value(curve->period));
}
