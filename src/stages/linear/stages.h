/* The stages of the linear model. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/f_test.h"

extern const Stage linear_model_stage; /* LinearModel */
extern const Stage linear_fit_stage;   /* LinearFit */
extern const Stage linear_test_stage;  /* FTest */

/* How the linear model links the samples, under these settings. */
Linking linear_linking(StageRun *run);

/* The curve that is named, or else that a period or knots imply; CURVE_AUTO leaves it to the data.
 */
CurveKind curve_asked_for(const Settings *settings);

/* Notices what the model is adjusted for, if anything. */
void report_covariates(const LinearModel *model, Context *context);
