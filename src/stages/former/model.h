/* What release 0.2.0 chose for the linear model. These rules are frozen. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/model/curve.h"

typedef struct {
    CurveKind curve;
    bool pairs; /* a label was one subject in all conditions */
    bool is_replicated, has_subjects;
} FormerModel;

extern const Stage second_release_model_stage; /* FormerModel */

bool second_release_took_spline(const Observations *observations);
