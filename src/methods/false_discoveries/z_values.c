#include "src/methods/false_discoveries/z_values.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

enum { GENES_PER_CHUNK = 1024 };

typedef struct {
    const char *reason;
    size_t count, first;
} LeftOut;

static void leave_out(LeftOut *kind, size_t gene) {
    if (kind->count++ == 0)
        kind->first = gene;
}

static void report_left_out(const Dataset *data, LeftOut kind, Context *context) {
    if (kind.count > 0)
        add_notice(context, "left out %zu gene%s with %s (%s'%s')", kind.count, plural(kind.count),
                   kind.reason, kind.count > 1 ? "the first is " : "",
                   data->gene_names[kind.first]);
}

static bool copy_testable_genes(const Dataset *data, const size_t *samples, GroupMatrix *matrix,
                                Context *context) {
    LeftOut missing = {.reason = "a missing cell in the two groups"};
    LeftOut flat = {.reason = "no variance within the two groups"};
    size_t columns = matrix->sample_count, first = matrix->first_count;
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        if (gene % GENES_PER_CHUNK == 0 && !report_progress(context, gene, data->gene_count))
            return false;
        double *row = matrix->values + matrix->gene_count * columns;
        for (size_t s = 0; s < columns; s++)
            row[s] = dataset_row(data, gene)[samples[s]];
        if (any_missing(row, columns))
            leave_out(&missing, gene);
        else if (!groups_vary(row, first, columns))
            leave_out(&flat, gene);
        else
            matrix->genes[matrix->gene_count++] = gene;
    }
    if (matrix->gene_count < FEWEST_TESTED_GENES)
        return fail(context, FAILURE_DATA,
                    "only %zu gene%s can be tested (%zu with a missing cell, %zu with no variance "
                    "within the groups), and counting false discoveries needs %d; use the whole "
                    "table, or exclude samples with many missing cells",
                    matrix->gene_count, plural(matrix->gene_count), missing.count, flat.count,
                    FEWEST_TESTED_GENES);
    report_left_out(data, missing, context);
    report_left_out(data, flat, context);
    return true;
}

bool standardise_columns(double *values, size_t rows, size_t columns, size_t *constant,
                         Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *mean = ARENA_NEW(&scratch, double, columns);
    double *scale = ARENA_NEW(&scratch, double, columns);
    if (!allocated(context, &scratch))
        return false;
    /* Summing differences from the first row gives a constant column its exact mean. */
    for (size_t row = 0; row < rows; row++)
        for (size_t s = 0; s < columns; s++)
            mean[s] += values[row * columns + s] - values[s];
    for (size_t s = 0; s < columns; s++)
        mean[s] = values[s] + mean[s] / (double)rows;
    if (!report_progress(context, 1, 3))
        return false;
    for (size_t row = 0; row < rows; row++)
        for (size_t s = 0; s < columns; s++)
            scale[s] += square(values[row * columns + s] - mean[s]);
    *constant = NO_INDEX;
    for (size_t s = 0; s < columns; s++) {
        if (!isfinite(scale[s]))
            return fail(context, FAILURE_DATA,
                        "the values are too large to square; use --transform log2");
        if (scale[s] == 0)
            *constant = s;
        else
            scale[s] = sqrt((double)(rows - 1) / scale[s]);
    }
    if (!report_progress(context, 2, 3))
        return false;
    for (size_t row = 0; row < rows; row++)
        for (size_t s = 0; s < columns; s++)
            values[row * columns + s] = (values[row * columns + s] - mean[s]) * scale[s];
    return true;
}

bool group_matrix_build(const Dataset *data, const SampleGroup groups[2], GroupMatrix *matrix,
                        Context *context) {
    if (!groups_check(data, groups, context))
        return false;
    size_t first = groups[0].count, columns = first + groups[1].count;
    *matrix = (GroupMatrix){
        .genes = ALLOCATE(context, size_t, data->gene_count),
        .first_count = first,
        .sample_count = columns,
        .values = arena_alloc(&context->memory, data->gene_count, columns * sizeof(double)),
    };
    size_t *samples = ALLOCATE(context, size_t, columns);
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0; s < columns; s++)
        samples[s] = s < first ? groups[0].samples[s] : groups[1].samples[s - first];
    size_t constant;
    if (!copy_testable_genes(data, samples, matrix, context) ||
        !standardise_columns(matrix->values, matrix->gene_count, columns, &constant, context))
        return false;
    if (constant != NO_INDEX)
        return fail(context, FAILURE_DATA,
                    "sample '%s' has the same value for every gene, so it cannot be standardised; "
                    "exclude it",
                    data->samples[samples[constant]].name);
    return allocated(context, NULL);
}

double group_residuals(const GroupMatrix *matrix, size_t row, double *residuals) {
    return groups_fit(matrix->values + row * matrix->sample_count, matrix->first_count,
                      matrix->sample_count, matrix->terms, residuals);
}

typedef struct {
    const GroupMatrix *matrix;
    ZValues *values;
} Testing;

static bool test_genes(void *user_data, Chunk chunk) {
    const Testing *testing = user_data;
    const GroupMatrix *matrix = testing->matrix;
    AUTO_ARENA Arena scratch = {0};
    double *residuals = ARENA_NEW(&scratch, double, matrix->sample_count);
    if (!residuals)
        return false;
    double first = (double)matrix->first_count, second = (double)matrix->sample_count - first;
    double df = (double)group_matrix_df(matrix);
    const double *shifts = matrix->terms.shifts;
    double relative_variance = 1 / first + 1 / second + dot(shifts, shifts, matrix->terms.count);
    for (size_t row = chunk.begin; row < chunk.end; row++) {
        double difference = group_residuals(matrix, row, residuals);
        double variance = dot(residuals, residuals, matrix->sample_count) / df;
        /* A spread below the rounding of the standardised values is that rounding. */
        double t = difference / sqrt(fmax(variance, square(DBL_EPSILON)) * relative_variance);
        double smaller_tail = fmax(gsl_cdf_tdist_Q(fabs(t), df), DBL_MIN);
        testing->values->t[matrix->genes[row]] = t;
        testing->values->z[matrix->genes[row]] = copysign(gsl_cdf_ugaussian_Qinv(smaller_tail), t);
    }
    return true;
}

bool z_values_compute(const GroupMatrix *matrix, size_t gene_count, ZValues *values,
                      Context *context) {
    *values = (ZValues){.gene_count = gene_count,
                        .tested = matrix->gene_count,
                        .df = group_matrix_df(matrix),
                        .t = ALLOCATE(context, double, gene_count),
                        .z = ALLOCATE(context, double, gene_count)};
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < gene_count; gene++)
        values->t[gene] = values->z[gene] = NAN;
    Testing testing = {matrix, values};
    if (!parallel_for(matrix->gene_count, GENES_PER_CHUNK, test_genes, &testing, context))
        return false;
    for (size_t row = 0; row < matrix->gene_count; row++) {
        double bin = values->z[matrix->genes[row]] / Z_BIN_WIDTH + Z_BINS / 2.0;
        values->histogram[(size_t)fmin(fmax(bin, 0), Z_BINS - 1)]++;
    }
    return true;
}
