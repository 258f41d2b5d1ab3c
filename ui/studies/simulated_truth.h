/* The NAME.truth.tsv that goes beside a simulated table. */
#pragma once

#include "src/base/text.h"
#include "src/simulation/simulation.h"

/* Which genes change, and their means; for a model of classes, each condition's class and σ(t). */
void simulated_truth_write(const Simulation *simulation, Text *out);

/* Whether replacing the file would lose nothing of the user's own. */
bool is_absent_or_simulated_truth(const char *path);
