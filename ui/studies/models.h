/* The table of models that `genetempo simulate` offers. */
#pragma once

#include "src/simulation/simulation.h"

typedef struct {
    const char *name; /* a public name */
    const char *summary;
    SimulationModel *simulate;
} ModelKind;

extern const ModelKind models[]; /* ends with {0} */
