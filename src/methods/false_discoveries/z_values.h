/* From two groups of samples to a z value for each gene (Deller et al. 2012, section 4.1). */
#pragma once

#include "src/methods/false_discoveries/groups.h"

/* The genes that can be tested, with every sample scaled to mean 0 and variance 1 over them. */
typedef struct {
    size_t gene_count; /* G */
    size_t *genes;     /* their rows in the data set */
    size_t first_count, sample_count;
    double *values; /* a row a gene: the first group's samples, then the second's */
    NuisanceTerms terms;
} GroupMatrix;

/* Of the residuals, and so of t. */
static inline size_t group_matrix_df(const GroupMatrix *matrix) {
    return matrix->sample_count - 2 - matrix->terms.count;
}

enum { Z_BINS = 120, FEWEST_TESTED_GENES = 20 };
#define Z_BIN_WIDTH 0.1

typedef struct {
    size_t gene_count;        /* of the data set; t and z are NaN for a gene that was left out */
    size_t tested;            /* G */
    size_t df;                /* of t */
    double *t, *z;            /* the first group less the second */
    size_t histogram[Z_BINS]; /* from -6 to 6; the end bins also hold what lies beyond */
} ZValues;

/* Leaves out, with a notice, genes that have a missing cell or no variance within the groups.
 * The terms start empty. */
MUST_CHECK bool group_matrix_build(const Dataset *data, const SampleGroup groups[2],
                                   GroupMatrix *matrix, Context *context);

/* `gene_count` is the data set's. */
MUST_CHECK bool z_values_compute(const GroupMatrix *matrix, size_t gene_count, ZValues *values,
                                 Context *context);

/* groups_fit of one row. */
double group_residuals(const GroupMatrix *matrix, size_t row, double *residuals);

/* Scales each column to mean 0 and variance 1. A constant column becomes 0, and *constant is then
 * its index, else NO_INDEX. */
MUST_CHECK bool standardise_columns(double *values, size_t rows, size_t columns, size_t *constant,
                                    Context *context);

static inline double z_bin_centre(size_t bin) {
    return ((double)bin + 0.5 - Z_BINS / 2.0) * Z_BIN_WIDTH;
}
