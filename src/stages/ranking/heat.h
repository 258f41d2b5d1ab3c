/* The one place where settings say what a heat map shows. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/model/covariates.h"
#include "src/methods/patterns/heat.h"

/* What tells samples apart beside their condition and time. Nothing for columns of means. */
typedef struct {
    bool has_subjects;
    Adjustment batches; /* those adjusted for, or else the sheet's */
} SampleTraits;

MUST_CHECK bool read_heat_choice(StageRun *run, const Profiler *shapes, HeatChoice *choice,
                                 SampleTraits *traits, Context *context);
