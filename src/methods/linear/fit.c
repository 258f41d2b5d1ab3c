#include "src/methods/linear/fit.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

typedef struct {
    const LinearFit *fit;
    double *hashes; /* 0 for a gene with every value */
} PatternTask;

static bool hash_patterns(void *user_data, Chunk chunk) {
    const PatternTask *task = user_data;
    const Observations *observations = &task->fit->model->observations;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        const double *row = matrix_row(&task->fit->matrix, gene);
        if (!any_missing(row, task->fit->matrix.sample_count))
            continue;
        uint64_t hash = 0;
        for (size_t i = 0; i < observations->count; i++)
            if (isnan(row[observations->all[i].sample]))
                hash = (hash + i + 1) * 0x9E3779B97F4A7C15U;
        task->hashes[gene] = (double)(hash >> 11);
    }
    return true;
}

static bool order_by_pattern(LinearFit *fit, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    PatternTask task = {fit, ARENA_NEW(&scratch, double, fit->gene_count)};
    if (!allocated(context, &scratch) ||
        !parallel_for(fit->gene_count, 16 * genes_per_chunk(fit->model), hash_patterns, &task,
                      context))
        return false;
    bool has_gaps = false;
    for (size_t gene = 0; gene < fit->gene_count; gene++) {
        fit->order[gene] = gene;
        has_gaps |= task.hashes[gene] != 0;
    }
    return !has_gaps || order_descending(task.hashes, fit->gene_count, fit->order, context);
}

typedef struct {
    const LinearFit *fit;
    DegreesOfFreedom complete;
} FitTask;

static bool fit_chunk(void *user_data, Chunk chunk) {
    const FitTask *task = user_data;
    const LinearFit *fit = task->fit;
    size_t columns = fit->model->full.column_count;
    AUTO_ARENA Arena scratch = {0};
    GeneReader reader = gene_reader_new(fit->model, &fit->matrix, fit->errors.roots, &scratch);
    GeneFit one = gene_fit_new(fit->model, fit->errors.correlation, &scratch);
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        size_t gene = fit->order[at];
        gene_fit(&one, gene_read(&reader, gene));
        fit->residual_df[gene] = one.df;
        fit->residual_variance[gene] = mean_square(one.squares, one.df);
        fit->rounding[gene] = one.rounding;
        fit->complete[gene] = reader.was_complete;
        fit->determined[gene] = one.full.rank == task->complete.fitted && !isnan(one.squares);
        memcpy(fit->coefficients + gene * columns, one.full.coefficients, columns * sizeof(double));
    }
    return !scratch.failed;
}

static bool check_residuals(const LinearFit *fit, Context *context) {
    for (size_t gene = 0; gene < fit->gene_count; gene++)
        if (fit->residual_df[gene] > 0)
            return true;
    const Observations *observations = &fit->model->observations;
    bool can_smooth = fit->model->curve.choice.kind == CURVE_MEANS &&
                      condition_span(observations, sparsest_condition(observations)).count > 2;
    return fail(context, FAILURE_DATA,
                "an F statistic needs replicates, and no gene has any left over to measure its "
                "noise; --statistic variance ranks without them%s",
                can_smooth ? ", and --statistic linear --curve spline tests a smooth curve" : "");
}

bool linear_fit(const LinearModel *model, ValueMatrix matrix, LinearFit *fit, Context *context) {
    size_t genes = matrix.gene_count;
    *fit =
        (LinearFit){.model = model,
                    .matrix = matrix,
                    .gene_count = genes,
                    .order = ALLOCATE(context, size_t, genes),
                    .residual_variance = ALLOCATE(context, double, genes),
                    .residual_df = ALLOCATE(context, double, genes),
                    .coefficients = ALLOCATE(context, double, (genes * model->full.column_count)),
                    .rounding = ALLOCATE(context, double, genes),
                    .complete = ALLOCATE(context, bool, genes),
                    .determined = ALLOCATE(context, bool, genes)};
    FitTask task = {.fit = fit};
    return allocated(context, NULL) &&
           model_df(model, &model->full, model->subjects, &task.complete, context) &&
           order_by_pattern(fit, context) &&
           errors_estimate(model, &fit->matrix, fit->order, &fit->errors, context) &&
           parallel_for(genes, genes_per_chunk(model), fit_chunk, &task, context) &&
           check_residuals(fit, context);
}

FitReader fit_reader_new(const LinearFit *fit, Arena *memory) {
    const LinearModel *model = fit->model;
    return (FitReader){.fit = fit,
                       .reader = gene_reader_new(model, &fit->matrix, fit->errors.roots, memory),
                       .whitening = whitening_new(&model->observations, model->subjects,
                                                  fit->errors.correlation, memory),
                       .by_row = ARENA_NEW(memory, double, model->full.row_count),
                       .fitted = ARENA_NEW(memory, double, model->observations.count)};
}

bool fit_read(FitReader *reader, size_t gene) {
    const LinearModel *model = reader->fit->model;
    const double *coefficients = gene_coefficients(reader->fit, gene);
    for (size_t row = 0; row < model->full.row_count; row++)
        reader->by_row[row] = terms_row_times(&model->full, row, coefficients);
#pragma GCC unroll 4
    for (size_t i = 0; i < model->observations.count; i++)
        reader->fitted[i] = reader->by_row[model->full.row_of[i]];
    reader->gene = gene;
    /* The values matter only for which of them are missing. */
    if (reader->fit->complete[gene] && reader->reader.was_complete && !reader->fit->errors.roots)
        return false;
    const GeneValues *values = gene_read(&reader->reader, gene);
    if (reader->version == values->version)
        return false;
    reader->version = values->version;
    whitening_prepare(&reader->whitening, values->roots);
    return true;
}

void fit_residuals(FitReader *reader, double *residuals) {
    const GeneValues *gene = gene_read(&reader->reader, reader->gene);
    for (size_t i = 0; i < reader->fit->model->observations.count; i++)
        residuals[i] = gene->values[i] - reader->fitted[i];
    whiten(&reader->whitening, residuals);
}
