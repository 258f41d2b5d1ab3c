/* An analysis of simulated time courses, for tests of the stages. */
#pragma once

#include "src/cache/analysis.h"
#include "src/simulation/simulation.h"

typedef struct {
    Context context;
    Job job;
    Simulation truth;
    Experiment experiment; /* its values may be changed before any stage is asked for */
    Analysis analysis;
} Simulated;

#define AUTO_SIMULATED __attribute__((cleanup(simulated_free)))

/* By Tai and Speed's model. `data` must not move afterwards. */
void simulated_start(Simulated *data, SimulationRequest request);
void simulated_free(Simulated *data);

/* Sets a parameter as a user would type it. */
void simulated_set(Simulated *data, const char *name, const char *typed);

/* The stage's result; the test fails if there is none. */
const void *simulated_result(Simulated *data, const Stage *stage);

/* Makes about this share of the cells missing. */
void simulated_drop_cells(Simulated *data, double share);
