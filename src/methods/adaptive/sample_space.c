#include "src/methods/adaptive/sample_space.h"

#include "src/numerics/vector.h"

#include <string.h>

/* A vector with less than this share of its squared length left lies among the earlier ones. */
static const double DEPENDENT = 1e-12;

/* Gram and Schmidt's basis so far. The row after the last holds the next candidate. */
typedef struct {
    const Whitening *whitening;
    size_t length, count;
    double *axes, *patterns;
} GrowingBasis;

static double *next_pattern(const GrowingBasis *basis) {
    return memset(basis->patterns + basis->count * basis->length, 0,
                  basis->length * sizeof(double));
}

static void try_candidate(GrowingBasis *basis) {
    size_t n = basis->length;
    double *axis = basis->axes + basis->count * n, *pattern = basis->patterns + basis->count * n;
    double before = dot(pattern, pattern, n);
    whiten(basis->whitening, memcpy(axis, pattern, n * sizeof *axis));
    if (basis->whitening->subjects == SUBJECTS_FIXED) /* so that it moves no subject's level */
        memcpy(pattern, axis, n * sizeof *axis);
    for (int pass = 0; pass < 2; pass++) { /* the second takes out the first's rounding errors */
        for (size_t k = 0; k < basis->count; k++) {
            double along = dot(axis, basis->axes + k * n, n);
            add_scaled(axis, basis->axes + k * n, -along, n);
            add_scaled(pattern, basis->patterns + k * n, -along, n);
        }
    }
    double left = dot(axis, axis, n);
    if (!(left > DEPENDENT * before))
        return;
    for (size_t i = 0; i < n; i++) {
        axis[i] /= sqrt(left);
        pattern[i] /= sqrt(left);
    }
    basis->count++;
}

static void add_terms(GrowingBasis *basis, const Terms *terms) {
    for (size_t column = 0; column < terms->column_count; column++) {
        double *pattern = next_pattern(basis);
        for (size_t i = 0; i < basis->length; i++) {
            size_t row = terms->row_of[i];
            for (size_t e = terms->row_starts[row]; e < terms->row_starts[row + 1]; e++)
                if (terms->entries[e].column == column)
                    pattern[i] = terms->entries[e].value;
        }
        try_candidate(basis);
    }
}

/* The basis has the tested rows before the residual ones, and the space has them after. */
static double *residuals_first(const double *tested, const SampleSpace *space, Context *context) {
    size_t front = space->residual * space->count, back = space->tested * space->count;
    double *rows = ALLOCATE(context, double, front + back);
    if (rows) {
        memcpy(rows, tested + back, front * sizeof *rows);
        memcpy(rows + front, tested, back * sizeof *rows);
    }
    return rows;
}

bool sample_space_build(const Effects *effects, SampleSpace *space, Context *context) {
    const LinearModel *model = effects->fit->model;
    size_t n = model->observations.count;
    AUTO_ARENA Arena scratch = {0};
    Whitening whitening = whitening_unweighted(&model->observations, model->subjects,
                                               effects->fit->errors.correlation, &scratch);
    GrowingBasis basis = {&whitening, n, 0, ARENA_NEW(&scratch, double, ((n + 1) * n)),
                          ARENA_NEW(&scratch, double, ((n + 1) * n))};
    if (!allocated(context, &scratch))
        return false;
    add_terms(&basis, &effects->hypothesis->null);
    size_t null = basis.count;
    add_terms(&basis, &model->full);
    size_t fitted = basis.count;
    for (size_t i = 0; i < n && basis.count < whitening.df; i++) {
        next_pattern(&basis)[i] = 1;
        try_candidate(&basis);
        if (!report_progress(context, i, n))
            return false;
    }
    *space = (SampleSpace){n, basis.count - fitted, .tested = fitted - null};
    space->axes = residuals_first(basis.axes + null * n, space, context);
    space->patterns = residuals_first(basis.patterns + null * n, space, context);
    space->readers = ALLOCATE(context, double, ((basis.count - null) * n));
    if (!allocated(context, NULL))
        return false;
    for (size_t k = 0; k < basis.count - null; k++)
        apply_precision(&whitening, space->patterns + k * n, space->readers + k * n);
    return true;
}

double read_tested_values(const Effects *effects, size_t gene, double *values) {
    const Observations *observations = &effects->fit->model->observations;
    const double *row = matrix_row(&effects->fit->matrix, gene);
    const double *null_means = effects->hypothesis->question.null_means;
    double sum = 0;
    for (size_t i = 0; i < observations->count; i++)
        sum += values[i] = row[observations->all[i].sample];
    for (size_t i = 0; null_means && i < observations->count; i++)
        values[i] -= null_means[observations->all[i].time];
    return sum / (double)observations->count;
}
