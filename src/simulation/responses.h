/* What makes simulated genes look like real ones: shaped responses, symbols, and sets to match. */
#pragma once

#include "src/simulation/simulation.h"

typedef enum { EARLY_PULSE, LATE_PULSE, PLATEAU, RAMP, SHAPE_COUNT } ResponseShape;

/* Starts at 0 and reaches about 1, over a course that runs from 0 to 1. */
double response_at(ResponseShape shape, double course);

/* By its shape and its direction; NO_INDEX for a gene that does not respond. */
size_t response_class(ResponseShape shape, double amplitude);

/* Gives the table a column of symbols, to be filled. */
MUST_CHECK bool simulation_add_symbols(Simulation *simulation, Context *context);

/* Three consonants and a number, never the same for two genes. */
const char *draw_symbol(size_t gene, gsl_rng *rng, Arena *memory);

/* A set for each class of response, and random ones. */
MUST_CHECK bool simulate_response_sets(const size_t *classes, uint64_t seed, Simulation *simulation,
                                       Context *context);
