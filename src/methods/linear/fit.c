#include "src/methods/linear/fit.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/methods/linear/model/words.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

GeneTest gene_test_new(const LinearFit *fit, Arena *memory) {
    const LinearModel *model = fit->model;
    return (GeneTest){.reader = gene_reader_new(model, &fit->errors, memory),
                      .fit = gene_fit_new(model, fit->errors.correlation, memory),
                      .null = least_squares_new(&model->null, model->observations.count, memory),
                      .shifted = ARENA_NEW(memory, double, model->observations.count)};
}

void gene_test(GeneTest *test, size_t gene) {
    GeneFit *fit = &test->fit;
    const Observations *observations = &fit->model->observations;
    const double *null_means = fit->model->question.null_means;
    test->values = gene_read(&test->reader, gene);
    if (gene_factor(fit, test->values))
        least_squares_factor(&test->null, &fit->whitening);
    gene_fit(fit, test->values);
    const double *values = test->values->values;
    if (null_means) {
        for (size_t i = 0; i < observations->count; i++)
            test->shifted[i] = values[i] - null_means[observations->all[i].time];
        values = test->shifted;
        apply_precision(&fit->whitening, values, fit->precise);
    }
    least_squares_solve(&test->null, &fit->whitening, values, fit->precise);
    double squares = 0;
    for (size_t i = 0; i < observations->count; i++)
        squares += square(test->null.residuals[i] - fit->full.residuals[i]);
    test->effect_df = fmax((double)fit->full.rank - (double)test->null.rank, 0);
    test->effect_squares = isnan(fit->squares) ? NAN : squares > fit->rounding ? squares : 0;
}

typedef struct {
    const Observations *observations;
    double *hashes;
} PatternTask;

static bool hash_patterns(void *user_data, Chunk chunk) {
    const PatternTask *task = user_data;
    const Observations *observations = task->observations;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        const double *row = dataset_row(observations->data, gene);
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
    PatternTask task = {&fit->model->observations, ARENA_NEW(&scratch, double, fit->gene_count)};
    return allocated(context, &scratch) &&
           parallel_for(fit->gene_count, 16 * genes_per_chunk(fit->model), hash_patterns, &task,
                        context) &&
           order_descending(task.hashes, fit->gene_count, fit->order, context);
}

typedef struct {
    const LinearFit *fit;
    Ranks complete;
} FitTask;

static bool fit_chunk(void *user_data, Chunk chunk) {
    const FitTask *task = user_data;
    const LinearFit *fit = task->fit;
    size_t columns = fit->model->full.column_count;
    AUTO_ARENA Arena scratch = {0};
    GeneTest test = gene_test_new(fit, &scratch);
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        size_t gene = fit->order[at];
        gene_test(&test, gene);
        fit->effect_df[gene] = test.effect_df;
        fit->residual_df[gene] = test.fit.df;
        fit->effect_variance[gene] = mean_square(test.effect_squares, test.effect_df);
        fit->residual_variance[gene] = mean_square(test.fit.squares, test.fit.df);
        fit->determined[gene] =
            test.fit.full.rank == task->complete.full && !isnan(test.fit.squares);
        memcpy(fit->coefficients + gene * columns, test.fit.full.coefficients,
               columns * sizeof(double));
    }
    return !scratch.failed;
}

static bool check_result(const LinearFit *fit, Context *context) {
    bool any_effect = false;
    for (size_t gene = 0; gene < fit->gene_count; gene++) {
        any_effect |= fit->effect_df[gene] > 0;
        if (fit->effect_df[gene] > 0 && fit->residual_df[gene] > 0)
            return true;
    }
    const Observations *observations = &fit->model->observations;
    bool can_smooth = fit->model->curve.choice.kind == CURVE_MEANS &&
                      condition_span(observations, sparsest_condition(observations)).count > 2;
    if (any_effect)
        return fail(context, FAILURE_DATA,
                    "an F statistic needs replicates, and no gene has any left over to measure "
                    "its noise; --statistic variance ranks without them%s",
                    can_smooth ? ", and --statistic linear --curve spline tests a smooth curve"
                               : "");
    return fail(context, FAILURE_DATA,
                "no gene has the values needed to estimate the tested terms (%s); check the "
                "sample sheet, or choose other times",
                tested_terms(fit->model, &context->memory));
}

bool linear_fit(const LinearModel *model, LinearFit *fit, Context *context) {
    size_t genes = model->observations.data->gene_count;
    *fit =
        (LinearFit){.model = model,
                    .gene_count = genes,
                    .order = ALLOCATE(context, size_t, genes),
                    .effect_variance = ALLOCATE(context, double, genes),
                    .effect_df = ALLOCATE(context, double, genes),
                    .residual_variance = ALLOCATE(context, double, genes),
                    .residual_df = ALLOCATE(context, double, genes),
                    .coefficients = ALLOCATE(context, double, (genes * model->full.column_count)),
                    .determined = ALLOCATE(context, bool, genes)};
    FitTask task = {.fit = fit};
    return allocated(context, NULL) &&
           model_ranks(model, model->question.subjects, &task.complete, context) &&
           order_by_pattern(fit, context) &&
           errors_estimate(model, fit->order, &fit->errors, context) &&
           parallel_for(genes, genes_per_chunk(model), fit_chunk, &task, context) &&
           check_result(fit, context);
}
