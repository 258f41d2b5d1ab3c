#include "src/methods/linear/changes.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/multiple_testing.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

typedef struct {
    TimeChanges *changes;
    double *rows; /* of the model's columns, one a contrast */
} ChangesTask;

double half_width(double df) {
    return df > 1e6 ? gsl_cdf_ugaussian_Qinv(0.025) : gsl_cdf_tdist_Qinv(0.025, df);
}

typedef struct {
    FDistribution squared;
    double half_width;
} TDistribution;

/* `spreads` are the contrasts' variances, in units of the gene's. */
static void test_gene(const ChangesTask *task, size_t gene, const double *spreads,
                      TDistribution *t) {
    TimeChanges *changes = task->changes;
    const LinearFit *fit = changes->test->fit;
    size_t columns = fit->model->full.column_count, count = changes->contrasts.count;
    double variance = moderated_variance(changes->test, gene);
    double df = fit->residual_df[gene] + changes->test->prior.df;
    if (df != t->squared.df2)
        *t = (TDistribution){f_distribution(1, df), half_width(df)};
    const double *coefficients = gene_coefficients(fit, gene);
    double level = 0;
    for (size_t j = 0; j < columns; j++)
        level = fabs(coefficients[j]) > level ? fabs(coefficients[j]) : level;
    for (size_t i = 0, at = gene * count; i < count; i++, at++) {
        double error = sqrt(variance * spreads[i]);
        double change = dot(task->rows + i * columns, coefficients, columns) -
                        changes->contrasts.all[i].null_mean;
        change = fabs(change) <= CHANGE_ROUNDING * level ? 0 : change;
        bool is_known = error > 0 && isfinite(change / error);
        changes->change[at] = change = is_known ? change : NAN;
        changes->low[at] = change - t->half_width * error;
        changes->high[at] = change + t->half_width * error;
        changes->p_values[at] =
            is_known ? exp(f_log_tail(&t->squared, square(change / error))) : NAN;
    }
}

static bool test_chunk(void *user_data, Chunk chunk) {
    const ChangesTask *task = user_data;
    const LinearFit *fit = task->changes->test->fit;
    size_t columns = fit->model->full.column_count, count = task->changes->contrasts.count;
    AUTO_ARENA Arena scratch = {0};
    GeneReader reader = gene_reader_new(fit->model, &fit->errors, &scratch);
    GeneFit one = gene_fit_new(fit->model, fit->errors.correlation, &scratch);
    double *spreads = ARENA_NEW(&scratch, double, count);
    TDistribution t = {0};
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        size_t gene = fit->order[at];
        bool is_new = gene_factor(&one, gene_read(&reader, gene));
        for (size_t i = 0; is_new && i < count; i++)
            spreads[i] = least_squares_variance(&one.full, task->rows + i * columns);
        test_gene(task, gene, spreads, &t);
    }
    return !scratch.failed;
}

bool time_changes(const FTest *test, TimeContrasts contrasts, TimeChanges *changes,
                  Context *context) {
    const LinearModel *model = test->fit->model;
    size_t genes = test->fit->gene_count, cells = genes * contrasts.count;
    size_t columns = model->full.column_count;
    *changes = (TimeChanges){test,
                             contrasts,
                             ALLOCATE(context, double, cells),
                             ALLOCATE(context, double, cells),
                             ALLOCATE(context, double, cells),
                             ALLOCATE(context, double, cells),
                             ALLOCATE(context, double, cells)};
    AUTO_ARENA Arena scratch = {0};
    ChangesTask task = {changes, ARENA_NEW(&scratch, double, (contrasts.count * columns))};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < contrasts.count; i++)
        contrast_add_row(&contrasts.all[i], model, task.rows + i * columns);
    return parallel_for(genes, genes_per_chunk(model) / 2 + 1, test_chunk, &task, context) &&
           benjamini_hochberg(changes->p_values, cells, changes->q_values, context);
}

void count_up_and_down(const TimeChanges *changes, ChangeLimits limits, double *up, double *down) {
    size_t count = changes->contrasts.count;
    for (size_t i = 0; i < count; i++)
        up[i] = down[i] = 0;
    for (size_t at = 0; at < changes->test->fit->gene_count * count; at++)
        if (passes_limits(limits, changes->change[at], changes->q_values[at]))
            (changes->change[at] > 0 ? up : down)[at % count]++;
}
