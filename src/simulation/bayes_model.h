/* The simulation of Tai and Speed's section 6. */
#pragma once

#include "src/simulation/simulation.h"

enum { PAPER_TIMES = 8, BAYES_MODEL_REPLICATES = 3, BAYES_MODEL_SPARE_DF = 5 };
#define BAYES_MODEL_CHANGED 0.02
#define PAPER_ETA 0.08

/* The paper's Lambda for 8 times. For other counts, a matrix of like size and correlation. */
double simulated_lambda(size_t times, size_t i, size_t j);

/* The true nu: 13 for 8 times. */
static inline double simulated_nu(size_t times) {
    return (double)times + BAYES_MODEL_SPARE_DF;
}

/* With several conditions, a changed gene has a profile of its own in each. A correlation
 * between times is laid over Lambda, and so smooths the true profiles as it does the noise. */
SimulationModel bayes_simulate;
