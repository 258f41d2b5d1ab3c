/* A set of the things that a result can depend on. Private to this folder. */
#pragma once

#include "src/cache/settings.h"

typedef struct {
    bool parameters[PARAMETER_COUNT];
    bool design;
    /* Less than the statistic itself: whether it is one of these, and whether it has these. */
    StatisticSet statistics;
    unsigned capabilities;
} Inputs;

Inputs inputs_that_differ(const Settings *a, const Settings *b);
bool inputs_overlap(const Inputs *a, const Inputs *b);
void inputs_add(Inputs *inputs, const Inputs *more);
Inputs inputs_without(Inputs inputs, const Inputs *others);

/* Adds their parameters, and all that follows from those. */
void inputs_add_overrides(Inputs *inputs, const Override *overrides, size_t count);
