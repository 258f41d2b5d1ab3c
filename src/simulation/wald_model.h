/* The simulation model of Guo et al. (2003), eq. 15: gene + time + subject + error.
 *
 * The paper takes its variances and effects from data that it does not print, so here they are
 * drawn. By default: 4132 genes of which 200 change, 3 subjects, and days 0, 1, 2 and 7. With more
 * conditions the same subjects serve in each, and genes change in all but the first. */
#pragma once

#include "src/simulation/simulation.h"

enum { WALD_MODEL_GENES = 4132, WALD_MODEL_SUBJECTS = 3, WALD_MODEL_NU = 4 };
#define WALD_MODEL_CHANGED (200.0 / WALD_MODEL_GENES)

MUST_CHECK SimulationModel wald_simulate;
