#include "src/methods/linear/t_test.h"

#include "src/base/parallel.h"
#include "src/methods/linear/errors.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

typedef struct {
    const ModeratedFit *moderated;
    ContrastMatrix contrasts;
    TTests *tests;
} TTask;

double half_width(double df) {
    return df > 1e6 ? gsl_cdf_ugaussian_Qinv(0.025) : gsl_cdf_tdist_Qinv(0.025, df);
}

typedef struct {
    FDistribution squared;
    double half_width;
} TDistribution;

/* `spreads` are the contrasts' variances, in units of the gene's. `null` has the last gene's
 * distribution for each. */
static void test_gene(const TTask *task, size_t gene, const double *spreads, TDistribution *null) {
    TTests *tests = task->tests;
    const LinearFit *fit = task->moderated->fit;
    size_t columns = fit->model->full.column_count, count = task->contrasts.count;
    double variance = moderated_variance(task->moderated, gene);
    double df = moderated_df(task->moderated, gene);
    const TimeNoise *noise = task->contrasts.noise;
    const double *coefficients = gene_coefficients(fit, gene);
    double level = 0;
    for (size_t j = 0; j < columns; j++)
        level = fabs(coefficients[j]) > level ? fabs(coefficients[j]) : level;
    for (size_t i = 0, at = gene * count; i < count; i++, at++) {
        if (noise) {
            size_t cell = gene * noise->count + task->contrasts.times[i];
            variance = noise->variance[cell];
            df = noise->df[cell];
        }
        if (df != null[i].squared.df2)
            null[i] = i > 0 && df == null[i - 1].squared.df2
                          ? null[i - 1]
                          : (TDistribution){f_distribution(1, df), half_width(df)};
        double error = sqrt(variance * spreads[i]);
        double estimate = dot(task->contrasts.rows + i * columns, coefficients, columns) -
                          task->contrasts.nulls[i];
        estimate = fabs(estimate) <= CHANGE_ROUNDING * level ? 0 : estimate;
        double t = estimate / error;
        bool is_known = error > 0 && isfinite(t);
        tests->estimate[at] = estimate = is_known ? estimate : NAN;
        tests->low[at] = estimate - null[i].half_width * error;
        tests->high[at] = estimate + null[i].half_width * error;
        tests->errors[at] = is_known ? error : NAN;
        tests->df[at] = df;
        tests->t[at] = is_known ? t : NAN;
        tests->p_values[at] = is_known ? exp(f_log_tail(&null[i].squared, square(t))) : NAN;
    }
}

static bool test_chunk(void *user_data, Chunk chunk) {
    const TTask *task = user_data;
    const LinearFit *fit = task->moderated->fit;
    size_t columns = fit->model->full.column_count, count = task->contrasts.count;
    AUTO_ARENA Arena scratch = {0};
    GeneReader reader = gene_reader_new(fit->model, &fit->matrix, fit->errors.roots, &scratch);
    GeneFit one = gene_fit_new(fit->model, fit->errors.correlation, &scratch);
    double *spreads = ARENA_NEW(&scratch, double, count);
    TDistribution *null = ARENA_NEW(&scratch, TDistribution, count);
    for (size_t at = chunk.begin; at < chunk.end && !scratch.failed; at++) {
        size_t gene = fit->order[at];
        bool is_new = gene_factor(&one, gene_read(&reader, gene));
        for (size_t i = 0; is_new && i < count; i++)
            spreads[i] = least_squares_variance(&one.full, task->contrasts.rows + i * columns);
        test_gene(task, gene, spreads, null);
    }
    return !scratch.failed;
}

bool t_tests(const ModeratedFit *moderated, ContrastMatrix contrasts, TTests *tests,
             Context *context) {
    const LinearFit *fit = moderated->fit;
    size_t cells = fit->gene_count * contrasts.count;
    *tests = (TTests){ALLOCATE(context, double, cells), ALLOCATE(context, double, cells),
                      ALLOCATE(context, double, cells), ALLOCATE(context, double, cells),
                      ALLOCATE(context, double, cells), ALLOCATE(context, double, cells),
                      ALLOCATE(context, double, cells)};
    TTask task = {moderated, contrasts, tests};
    return allocated(context, NULL) &&
           parallel_for(fit->gene_count, genes_per_chunk(fit->model) / 2 + 1, test_chunk, &task,
                        context);
}
