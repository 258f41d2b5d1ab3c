/* Cholesky's method for a semidefinite matrix whose rows begin with known zeros. The factor keeps
 * those zeros, so a diagonal or a block-diagonal matrix costs only what its entries do. */
#pragma once

#include "src/base/arena.h"

/* The lower triangle: row a holds the columns from first[a] to a. */
typedef struct {
    size_t size, entry_count;
    const size_t *first; /* borrowed */
    size_t *offsets;
    double *entries;
} Envelope;

/* All zeros. Check `memory->failed`. */
Envelope envelope_new(size_t size, const size_t *first, Arena *memory);

/* Makes it all zeros again, after a change to `first` that leaves no more entries than it began
 * with. */
void envelope_reshape(Envelope *matrix);

/* To be indexed by column. */
static inline double *envelope_row(const Envelope *matrix, size_t row) {
    return matrix->entries + matrix->offsets[row];
}

/* Replaces the matrix by its factor, and returns the rank. Unknown a is dropped, as one that the
 * earlier ones determine, where its pivot is at most smallest_pivots[a]. */
size_t envelope_factor(Envelope *matrix, const double *smallest_pivots);

/* Replaces `vector` by the solution in which the dropped unknowns are 0. */
void envelope_solve(const Envelope *factor, double *vector);

/* vector′ matrix⁻¹ vector; NaN where the vector lies outside a singular matrix's span. It
 * overwrites the vector, whose entries should be of order 1. */
double envelope_form(const Envelope *factor, double *vector);

/* Of the rows and columns that were not dropped. */
double envelope_log_determinant(const Envelope *factor);
