/* A design matrix, with only its entries that are not zero. Observations that have the same row,
 * as replicates do, share it, so that most sums over them are done once a row. */
#pragma once

#include "src/methods/linear/model/observations.h"

typedef struct {
    size_t column;
    double value;
} TermEntry;

typedef struct {
    size_t row_count, column_count;
    size_t *row_of;       /* each observation */
    size_t *row_starts;   /* into `entries`, and then their number */
    TermEntry *entries;   /* by ascending column within a row */
    size_t *first;        /* the envelope of the normal equations */
    size_t subject_count; /* that those take as further unknowns: none, or all */
} Terms;

/* Sets an observation's entries in `row`, which is all zeros. */
typedef void RowFunction(const void *user_data, const Observation *observation, double *row);

/* With `by_subject` the envelope has room for errors that tie a subject's samples together. */
MUST_CHECK bool terms_build(const Observations *observations, size_t column_count,
                            RowFunction *fill, const void *user_data, bool by_subject, Terms *terms,
                            Context *context);

/* Taking a subject's level out of the equations fills them, and a long series then costs the cube
 * of its length. As unknowns, the levels leave a band with a border. Where few subjects make that
 * the quicker, this chooses it. */
void terms_prefer_border(Terms *terms, size_t subject_count);

static inline double terms_row_times(const Terms *terms, size_t row, const double *coefficients) {
    double sum = 0;
    for (size_t e = terms->row_starts[row]; e < terms->row_starts[row + 1]; e++)
        sum += terms->entries[e].value * coefficients[terms->entries[e].column];
    return sum;
}

/* vector += factor × row */
static inline void terms_add_row(const Terms *terms, size_t row, double factor, double *vector) {
    for (size_t e = terms->row_starts[row]; e < terms->row_starts[row + 1]; e++)
        vector[terms->entries[e].column] += factor * terms->entries[e].value;
}
