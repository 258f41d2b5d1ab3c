/* The directions, among a gene's whitened values, of what a question tests and of the residuals.
 * They hold for a gene that has every value, without weights. */
#pragma once

#include "src/methods/linear/effects.h"

/* Each array has a row for each residual direction, then one for each tested direction, and a
 * column an observation. */
typedef struct {
    size_t count;            /* of the observations */
    size_t residual, tested; /* directions */
    double *axes;            /* orthonormal */
    double *patterns;        /* the values that whitening turns into the axes */
    double *readers;         /* their products with a gene's values are its coordinates */
} SampleSpace;

MUST_CHECK bool sample_space_build(const Effects *effects, SampleSpace *space, Context *context);

/* Fills a gene's values, less any null means, one an observation. Returns their mean level. */
double read_tested_values(const Effects *effects, size_t gene, double *values);
