/* Simulated gene sets: some drawn mostly from one class of genes, and the rest at random. */
#pragma once

#include "src/simulation/simulation.h"

#define SIMULATED_SET_PREFIX "SIM:"

typedef struct {
    const char *const *names; /* of the classes, for the sets' descriptions */
    size_t count;
    const size_t *of_gene; /* NO_INDEX for a gene in none */
} GeneClasses;

/* Fills the simulation's sets, by its symbols. They have a random stream of their own. */
MUST_CHECK bool simulate_sets(GeneClasses classes, uint64_t seed, Simulation *simulation,
                              Context *context);
