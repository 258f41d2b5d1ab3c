/* Replicates whose spread varies from sample to sample, as real ones' does, and how the tests of
 * variance functions fare on them. */
#pragma once

#include "src/simulation/simulation.h"
#include "src/simulation/variance_studies.h"

enum { REPLICATE_MODEL_REPLICATES = 3 };

/* The conditions of one of the study's classes share their genes' curves, so they are true repeats
 * of one condition. Each sample adds noise, and has a scale of its own. */
SimulationModel variance_simulate_replicates;

/* The table has this many rows in a run, from no change upward. */
enum { REPLICATE_STUDY_FACTORS = 3 };

/* How often the replicate and flip tests separate two conditions at the 5% level. */
MUST_CHECK bool variance_study_replicates(VarianceStudyRequest study, Listing *listing,
                                          Context *context);
