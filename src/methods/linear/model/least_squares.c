#include "src/methods/linear/model/least_squares.h"

#include "src/numerics/log_product.h"
#include "src/numerics/vector.h"

#include <string.h>

/* A pivot below this share of its column's own squares is rounding error. */
static const double SMALLEST_SHARE = 1e-10;

LeastSquares least_squares_new(const Terms *terms, size_t observation_count, Arena *memory) {
    size_t unknowns = terms->column_count + terms->subject_count;
    size_t *first = ARENA_NEW(memory, size_t, unknowns);
    if (!first)
        return (LeastSquares){.terms = terms};
    memcpy(first, terms->first, terms->column_count * sizeof *first);
    return (LeastSquares){.terms = terms,
                          .normal = envelope_new(unknowns, first, memory),
                          .coefficients = ARENA_NEW(memory, double, unknowns),
                          .residuals = ARENA_NEW(memory, double, observation_count),
                          .smallest_pivots = ARENA_NEW(memory, double, unknowns),
                          .along_level = ARENA_NEW(memory, double, unknowns),
                          .first = first,
                          .row_sums = ARENA_NEW(memory, double, terms->row_count),
                          .pairs = ARENA_NEW(memory, RowPair, terms->row_count)};
}

/* normal += factor × (row `left`)′ (row `right`), in the lower triangle. */
static inline void add_product(LeastSquares *fit, size_t left, size_t right, double factor) {
    const TermEntry *entries = fit->terms->entries;
    const size_t *starts = fit->terms->row_starts;
    const TermEntry *right_end = entries + starts[right + 1];
    for (const TermEntry *a = entries + starts[left]; a < entries + starts[left + 1]; a++) {
        double *row = envelope_row(&fit->normal, a->column), scaled = factor * a->value;
        for (const TermEntry *b = entries + starts[right]; b < right_end && b->column <= a->column;
             b++)
            row[b->column] += scaled * b->value;
    }
}

static void add_pair(LeastSquares *fit, size_t row) {
    RowPair *pair = &fit->pairs[row];
    if (pair->weight == 0)
        return;
    add_product(fit, row, pair->before, pair->weight);
    add_product(fit, pair->before, row, pair->weight);
    pair->weight = 0;
}

/* The tridiagonal part of H′H. */
static void add_innovations(LeastSquares *fit, const Whitening *whitening) {
    const Terms *terms = fit->terms;
    double *diagonal = memset(fit->row_sums, 0, terms->row_count * sizeof *diagonal);
    for (size_t i = 0; i < whitening->observations->count; i++) {
        const Innovation *step = &whitening->innovations[i];
        size_t row = terms->row_of[i], before = terms->row_of[step->previous];
        diagonal[row] += square(step->own);
        if (step->lag == 0)
            continue;
        diagonal[before] += square(step->lag);
        if (fit->pairs[row].before != before)
            add_pair(fit, row);
        fit->pairs[row] = (RowPair){before, fit->pairs[row].weight - step->own * step->lag};
    }
    for (size_t row = 0; row < terms->row_count; row++) {
        add_pair(fit, row);
        add_product(fit, row, row, diagonal[row]);
    }
}

typedef struct {
    size_t low, high;
} ColumnRange;

/* Adds X′H′ × the direction of the subject's level to `along`. */
static ColumnRange add_level(const Terms *terms, const Whitening *whitening, size_t subject,
                             double *along) {
    const size_t *starts = whitening->observations->subject_starts;
    double carried = 0;
    size_t low = terms->column_count, high = 0;
    /* Backward, so that what an observation takes from the one before is carried to it. */
    for (size_t i = starts[subject + 1]; i-- > starts[subject];) {
        const Innovation *step = &whitening->innovations[i];
        size_t row = terms->row_of[i];
        if (step->own == 0)
            continue;
        terms_add_row(terms, row, step->level * step->own - carried, along);
        carried = step->level * step->lag;
        if (terms->row_starts[row] < terms->row_starts[row + 1]) {
            low = min_size(low, terms->entries[terms->row_starts[row]].column);
            high = max_size(high, terms->entries[terms->row_starts[row + 1] - 1].column + 1);
        }
    }
    return (ColumnRange){low, high};
}

static void remove_level(LeastSquares *fit, const Whitening *whitening, size_t subject) {
    double *along = fit->along_level;
    ColumnRange range = add_level(fit->terms, whitening, subject, along);
    for (size_t a = range.high; a-- > range.low;) {
        if (along[a] != 0)
            add_scaled(envelope_row(&fit->normal, a) + range.low, along + range.low,
                       -whitening->losses[subject] * along[a], a + 1 - range.low);
        along[a] = 0;
    }
}

/* Eliminating this unknown would do what remove_level does. */
static void add_border(LeastSquares *fit, const Whitening *whitening, size_t subject) {
    size_t unknown = fit->terms->column_count + subject;
    double *row = envelope_row(&fit->normal, unknown);
    add_level(fit->terms, whitening, subject, row);
    row[unknown] = 1 / whitening->losses[subject];
    fit->smallest_pivots[unknown] = SMALLEST_SHARE * row[unknown];
}

static size_t least_column(const Terms *terms, size_t row) {
    size_t start = terms->row_starts[row];
    return start < terms->row_starts[row + 1] ? terms->entries[start].column : terms->column_count;
}

static void reach_back(LeastSquares *fit, size_t row, size_t least) {
    const Terms *terms = fit->terms;
    for (size_t e = terms->row_starts[row]; e < terms->row_starts[row + 1]; e++)
        fit->first[terms->entries[e].column] =
            min_size(fit->first[terms->entries[e].column], least);
}

/* The band is as wide as the gaps in the series make it. */
static void shape_band(LeastSquares *fit, const Whitening *whitening) {
    const Terms *terms = fit->terms;
    const size_t *starts = whitening->observations->subject_starts;
    for (size_t a = 0; a < fit->normal.size; a++)
        fit->first[a] = a;
    for (size_t s = 0; s < terms->subject_count; s++) {
        size_t *border = &fit->first[terms->column_count + s];
        for (size_t i = starts[s]; i < starts[s + 1]; i++) {
            const Innovation *step = &whitening->innovations[i];
            size_t row = terms->row_of[i];
            size_t before = step->lag == 0 ? row : terms->row_of[step->previous];
            size_t least = min_size(least_column(terms, row), least_column(terms, before));
            reach_back(fit, row, least);
            reach_back(fit, before, least);
            *border = whitening->losses[s] != 0 ? min_size(*border, least) : *border;
        }
    }
}

void least_squares_factor(LeastSquares *fit, const Whitening *whitening) {
    bool has_border = fit->terms->subject_count > 0;
    if (has_border)
        shape_band(fit, whitening);
    envelope_reshape(&fit->normal);
    add_innovations(fit, whitening);
    for (size_t a = 0; a < fit->normal.size; a++)
        fit->smallest_pivots[a] = SMALLEST_SHARE * envelope_row(&fit->normal, a)[a];
    size_t levels = 0;
    for (size_t s = 0; s < whitening->observations->subject_count; s++) {
        if (whitening->losses[s] == 0)
            continue;
        (has_border ? add_border : remove_level)(fit, whitening, s);
        levels += has_border;
    }
    fit->rank = envelope_factor(&fit->normal, fit->smallest_pivots) - levels;
}

double least_squares_solve(LeastSquares *fit, const Whitening *whitening, const double *values,
                           const double *precise) {
    const Terms *terms = fit->terms;
    size_t count = whitening->observations->count;
    double *sums = memset(fit->row_sums, 0, terms->row_count * sizeof *sums);
    memset(fit->coefficients, 0, fit->normal.size * sizeof(double));
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        sums[terms->row_of[i]] += precise[i];
    for (size_t row = 0; row < terms->row_count; row++)
        terms_add_row(terms, row, sums[row], fit->coefficients);
    envelope_solve(&fit->normal, fit->coefficients);
    for (size_t row = 0; row < terms->row_count; row++)
        sums[row] = terms_row_times(terms, row, fit->coefficients);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        fit->residuals[i] = values[i] - sums[terms->row_of[i]];
    return whiten(whitening, fit->residuals);
}

double least_squares_variance(LeastSquares *fit, const double *row) {
    memcpy(fit->along_level, row, fit->terms->column_count * sizeof *row);
    double variance = envelope_form(&fit->normal, fit->along_level);
    memset(fit->along_level, 0, fit->normal.size * sizeof *row);
    return variance;
}

void least_squares_influence(LeastSquares *fit, const double *row, size_t count,
                             double *influence) {
    memset(fit->coefficients, 0, fit->normal.size * sizeof(double));
    memcpy(fit->coefficients, row, fit->terms->column_count * sizeof *row);
    envelope_solve(&fit->normal, fit->coefficients);
    for (size_t i = 0; i < count; i++)
        influence[i] = terms_row_times(fit->terms, fit->terms->row_of[i], fit->coefficients);
}

double least_squares_log_determinant(const LeastSquares *fit, const Whitening *whitening) {
    LogProduct losses = LOG_PRODUCT_START;
    for (size_t s = 0; s < fit->terms->subject_count; s++)
        if (whitening->losses[s] != 0)
            log_product_add(&losses, whitening->losses[s]);
    return envelope_log_determinant(&fit->normal) + log_product_total(losses);
}
