/* From the settings to the way in which time acts in the linear model. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/model/model.h"

typedef enum { TIME_AXIS_AUTO, TIME_AXIS_LINEAR, TIME_AXIS_LOG } TimeAxisChoice;

/* The curve that is named, or else that a period, knots or log time imply; CURVE_AUTO leaves it to
 * the data. */
CurveKind curve_asked_for(const Settings *settings);

/* Decides as curve_asked_for does, but reads only the settings that it needs, so that the others
 * are reported as having no effect. */
CurveKind read_curve_kind(StageRun *run);
MUST_CHECK bool read_curve(StageRun *run, CurveChoice *curve, Context *context);

/* As run_chose, for the statistics that fit the model: it may be in the cache for `changes` while
 * another is in use. */
void say_model_choice(StageRun *run, ParameterId id, Value value);
void say_curve_choices(StageRun *run, const LinearModel *model, Context *context);
