#include "src/numerics/envelope.h"

#include "src/numerics/log_product.h"
#include "src/numerics/vector.h"

#include <string.h>

/* A factor's diagonal holds reciprocals, and 0 for a dropped unknown. */

static const double OUTSIDE_THE_SPAN = 1e-6;

static void lay_out(Envelope *matrix) {
    matrix->entry_count = 0;
    for (size_t a = 0; a < matrix->size; a++) {
        matrix->offsets[a] = matrix->entry_count - matrix->first[a];
        matrix->entry_count += a + 1 - matrix->first[a];
    }
}

Envelope envelope_new(size_t size, const size_t *first, Arena *memory) {
    Envelope matrix = {.size = size, .first = first, .offsets = ARENA_NEW(memory, size_t, size)};
    if (matrix.offsets)
        lay_out(&matrix);
    matrix.entries = ARENA_NEW(memory, double, matrix.entry_count);
    return matrix;
}

void envelope_reshape(Envelope *matrix) {
    lay_out(matrix);
    memset(matrix->entries, 0, matrix->entry_count * sizeof *matrix->entries);
}

size_t envelope_factor(Envelope *matrix, const double *smallest_pivots) {
    size_t rank = 0;
    for (size_t a = 0; a < matrix->size; a++) {
        double *row = envelope_row(matrix, a), pivot = row[a];
        for (size_t b = matrix->first[a]; b < a; b++) {
            const double *above = envelope_row(matrix, b);
            size_t from = max_size(matrix->first[a], matrix->first[b]);
            row[b] = (row[b] - dot(row + from, above + from, b - from)) * above[b];
            pivot -= square(row[b]);
        }
        row[a] = pivot > smallest_pivots[a] ? 1 / sqrt(pivot) : 0;
        rank += row[a] > 0;
    }
    return rank;
}

/* Entry a of the vector, less what the solved entries before it account for. */
static inline double remainder_at(const Envelope *factor, const double *vector, size_t a) {
    size_t from = factor->first[a];
    return vector[a] - dot(envelope_row(factor, a) + from, vector + from, a - from);
}

void envelope_solve(const Envelope *factor, double *vector) {
    for (size_t a = 0; a < factor->size; a++)
        vector[a] = remainder_at(factor, vector, a) * envelope_row(factor, a)[a];
    for (size_t a = factor->size; a-- > 0;) {
        const double *row = envelope_row(factor, a);
        double solved = vector[a] *= row[a];
        for (size_t b = factor->first[a]; b < a; b++)
            vector[b] -= solved * row[b];
    }
}

double envelope_form(const Envelope *factor, double *vector) {
    double form = 0;
    for (size_t a = 0; a < factor->size; a++) {
        double left = remainder_at(factor, vector, a), reciprocal = envelope_row(factor, a)[a];
        if (reciprocal == 0 && fabs(left) > OUTSIDE_THE_SPAN)
            return NAN;
        vector[a] = left * reciprocal;
        form += square(vector[a]);
    }
    return form;
}

double envelope_log_determinant(const Envelope *factor) {
    LogProduct reciprocals = LOG_PRODUCT_START;
    for (size_t a = 0; a < factor->size; a++)
        if (envelope_row(factor, a)[a] > 0)
            log_product_add(&reciprocals, envelope_row(factor, a)[a]);
    return -2 * log_product_total(reciprocals);
}
