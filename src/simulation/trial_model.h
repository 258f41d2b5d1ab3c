/* A trial of a drug against a placebo, in log2 expression.
 *
 * Every subject gets a challenge at 0 h, and is sampled then, at 1 h, and every 2 h. Many genes
 * respond with a pulse, early or late. In a changed gene the drug blocks that pulse or, if there is
 * none, brings about a lasting change.
 *
 * The noise is that of the scaled MB: each gene has a scale and an inverse Wishart covariance,
 * about one in which a subject keeps its level and neighbouring times are alike. The symbols are
 * made up. */
#pragma once

#include "src/simulation/simulation.h"

enum { TRIAL_GENES = 2000, TRIAL_TIMES = 12, TRIAL_SUBJECTS = 6, TRIAL_SPARE_DF = 6 };
#define TRIAL_CHANGED 0.15
#define TRIAL_CORRELATION 0.5
#define TRIAL_GENE_CORRELATION 0.6

/* The replicates are the subjects of each arm. The true ν is TRIAL_SPARE_DF more than the times. */
MUST_CHECK SimulationModel trial_simulate;
