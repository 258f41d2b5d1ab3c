#include "src/methods/adaptive/cleaned_test.h"

#include "src/base/parallel.h"
#include "src/dataset/survey.h"
#include "src/methods/adaptive/weighted_f.h"
#include "src/numerics/eigen.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/matrix.h"
#include "src/numerics/multiple_testing.h"
#include "src/numerics/product.h"

#include <string.h>

enum { LEARNED_GENES = 4000, GENES_PER_CHUNK = 512, GENES_PER_BLOCK = 16 };

/* Values that were only put at the limit of detection have none of the samples' noise. */
static bool is_measured_throughout(const LinearFit *fit, size_t gene) {
    const Observations *observations = &fit->model->observations;
    for (size_t i = 0; observations->data->undetected.cells && i < observations->count; i++)
        if (is_undetected(observations->data, gene, observations->all[i].sample))
            return false;
    return fit->complete[gene];
}

/* Evenly spaced among those that are complete and have a variance. Sets the outcome. */
static NoiseLesson choose_genes(CleanedTest *test, size_t *genes) {
    const LinearFit *fit = test->effects->fit;
    size_t usable = 0, df = 0;
    for (size_t gene = 0; gene < fit->gene_count; gene++) {
        df = max_size(df, (size_t)fit->residual_df[gene]);
        if (is_measured_throughout(fit, gene) && fit->residual_variance[gene] > 0 &&
            isfinite(fit->residual_variance[gene] + test->effects->mean_square[gene]))
            genes[usable++] = gene;
    }
    test->residual_df = df;
    test->usable_genes = usable;
    test->needed_genes = max_size(FEWEST_CLEANING_GENES, CLEANING_GENES_PER_DF * df);
    if (df < FEWEST_CLEANING_DF)
        test->outcome = CLEANING_FEW_REPLICATES;
    else if (fit->model->observations.count > MOST_CLEANED_SAMPLES)
        test->outcome = CLEANING_MANY_SAMPLES;
    else if (usable < test->needed_genes)
        test->outcome = CLEANING_FEW_GENES;
    size_t count = min_size(usable, max_size(LEARNED_GENES, test->needed_genes));
    for (size_t i = 0; i < count; i++)
        genes[i] = genes[spread_row(i, count, usable)];
    return (NoiseLesson){test->effects, genes, .count = count};
}

typedef struct {
    CleanedTest *test;
    double *t;      /* a row of d for each gene, over its standard deviation */
    double *shapes; /* d × d, a column each */
} CleaningTask;

static void clean_gene(const CleaningTask *task, size_t gene, const double *filtered,
                       double level) {
    CleanedTest *test = task->test;
    const SharedNoise *noise = &test->noise;
    size_t f = noise->space.residual, d = noise->space.tested;
    double variance = posterior_variance(&noise->prior, mean_of_squares(filtered, f), level);
    double *t = task->t + gene * d, scale = 1 / sqrt(variance);
    for (size_t k = 0; k < d; k++)
        t[k] = scale * (filtered[f + k] - noise->offset[k]);
    /* A gene that is the same throughout has not changed, whatever the other genes do. */
    if (test->effects->mean_square[gene] == 0 && test->effects->fit->residual_variance[gene] == 0)
        memset(t, 0, d * sizeof *t);
    double plain_f = mean_of_squares(t, d);
    if (!isfinite(variance + plain_f))
        return;
    test->variance[gene] = variance;
    test->plain_f[gene] = test->f[gene] = plain_f;
}

static bool clean_chunk(void *user_data, Chunk chunk) {
    const CleaningTask *task = user_data;
    const SharedNoise *noise = &task->test->noise;
    size_t n = noise->space.count, width = noise->space.residual + noise->space.tested;
    AUTO_ARENA Arena scratch = {0};
    double *values = ARENA_NEW(&scratch, double, (GENES_PER_BLOCK * n));
    double *filtered = ARENA_NEW(&scratch, double, (GENES_PER_BLOCK * width));
    double levels[GENES_PER_BLOCK];
    for (size_t first = chunk.begin; first < chunk.end && !scratch.failed;
         first += GENES_PER_BLOCK) {
        size_t count = min_size(GENES_PER_BLOCK, chunk.end - first);
        for (size_t i = 0; i < count; i++)
            levels[i] = read_tested_values(task->test->effects, first + i, values + i * n);
        multiply_rectangular(values, count, n, noise->filter, width, filtered);
        for (size_t i = 0; i < count; i++)
            if (is_measured_throughout(task->test->effects->fit, first + i) && isfinite(levels[i]))
                clean_gene(task, first + i, filtered + i * width, levels[i]);
    }
    return !scratch.failed;
}

static bool test_plainly(void *user_data, Chunk chunk) {
    CleanedTest *test = ((const CleaningTask *)user_data)->test;
    FDistribution null =
        f_distribution((double)test->noise.space.tested, posterior_df(&test->noise.prior));
    for (size_t gene = chunk.begin; gene < chunk.end; gene++)
        if (!isnan(test->f[gene]))
            test->log_p[gene] = f_log_tail(&null, test->f[gene]);
    return true;
}

static bool test_along_shapes(void *user_data, Chunk chunk) {
    const CleaningTask *task = user_data;
    CleanedTest *test = task->test;
    size_t d = test->noise.space.tested;
    WeightedF null = {d, test->shape_weights, posterior_df(&test->noise.prior)};
    AUTO_ARENA Arena scratch = {0};
    double *along = ARENA_NEW(&scratch, double, d);
    for (size_t gene = chunk.begin; along && gene < chunk.end; gene++) {
        if (isnan(test->f[gene]))
            continue;
        multiply_rows(task->t + gene * d, 1, task->shapes, d, along);
        test->f[gene] = 0;
        for (size_t k = 0; k < d; k++)
            test->f[gene] += null.weights[k] * square(along[k]);
        test->log_p[gene] = weighted_f_log_tail(&null, test->f[gene]);
    }
    return along != NULL;
}

/* Adds up the directions of the genes that the plain F calls, and counts them. */
static bool sum_directions(const CleaningTask *task, double *sum, Called *called,
                           Context *context) {
    const CleanedTest *test = task->test;
    size_t genes = test->effects->fit->gene_count, d = test->noise.space.tested;
    AUTO_ARENA Arena scratch = {0};
    double *p = ARENA_NEW(&scratch, double, genes);
    if (!allocated(context, &scratch))
        return false;
    for (size_t gene = 0; gene < genes; gene++)
        p[gene] = exp(test->log_p[gene]);
    if (!find_called(p, genes, called, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++)
        if (p[gene] <= called->cutoff)
            add_outer(sum, task->t + gene * d, 1 / test->plain_f[gene], d);
    return true;
}

/* Half of the least eigenvalue is taken for what noise adds to each. The rest of it keeps a rare
 * shape within reach. */
static bool learn_shapes(const CleaningTask *task, Context *context) {
    CleanedTest *test = task->test;
    size_t d = test->noise.space.tested;
    Called called;
    AUTO_ARENA Arena scratch = {0};
    AUTO_EIGEN EigenWorkspace workspace = {0};
    double *sum = ARENA_NEW(&scratch, double, (d * d));
    double *weights = test->shape_weights = ALLOCATE(context, double, d);
    if (!allocated(context, &scratch) || !sum_directions(task, sum, &called, context))
        return false;
    if (called.count < FEWEST_SHAPING_GENES)
        return true;
    if (!symmetric_eigen(d, sum, weights, task->shapes, &workspace))
        return fail_memory(context);
    double floor = extent_of(weights, d).low / 2, total = 0;
    for (size_t k = 0; k < d; k++)
        total += weights[k] = fmax(weights[k] - floor, 0);
    for (size_t k = 0; k < d; k++)
        weights[k] /= total;
    test->shaping_genes = called.count;
    return true;
}

static bool test_all(CleanedTest *test, Context *context) {
    size_t genes = test->effects->fit->gene_count, d = test->noise.space.tested;
    AUTO_ARENA Arena scratch = {0};
    CleaningTask task = {test, ARENA_NEW(&scratch, double, (genes * d)),
                         ARENA_NEW(&scratch, double, (d * d))};
    if (!allocated(context, &scratch) ||
        !parallel_for(genes, GENES_PER_CHUNK, clean_chunk, &task, context) ||
        !parallel_for(genes, 4 * (size_t)GENES_PER_CHUNK, test_plainly, &task, context) ||
        (d > 1 && !learn_shapes(&task, context)))
        return false;
    return test->shaping_genes == 0 ||
           parallel_for(genes, 2 * (size_t)GENES_PER_CHUNK, test_along_shapes, &task, context);
}

static double *all_missing(size_t count, Context *context) {
    double *values = ALLOCATE(context, double, count);
    for (size_t i = 0; values && i < count; i++)
        values[i] = NAN;
    return values;
}

static bool start_test(const Effects *effects, CleanedTest *test, Context *context) {
    size_t genes = effects->fit->gene_count;
    *test = (CleanedTest){.effects = effects,
                          .variance = all_missing(genes, context),
                          .plain_f = all_missing(genes, context),
                          .f = all_missing(genes, context),
                          .log_p = all_missing(genes, context)};
    return allocated(context, NULL);
}

bool forgo_cleaning(const Effects *effects, CleaningOutcome reason, CleanedTest *test,
                    Context *context) {
    bool is_started = start_test(effects, test, context);
    test->outcome = reason;
    return is_started;
}

bool cleaned_test(const Effects *effects, bool recentres, CleanedTest *test, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t *chosen = ARENA_NEW(&scratch, size_t, effects->fit->gene_count);
    if (!start_test(effects, test, context) || !allocated(context, &scratch))
        return false;
    NoiseLesson lesson = choose_genes(test, chosen);
    if (test->outcome != CLEANING_DONE)
        return true;
    lesson.recentres = recentres;
    bool is_singular;
    if (!learn_shared_noise(lesson, &test->noise, &is_singular, context))
        return false;
    test->outcome = is_singular ? CLEANING_SINGULAR : CLEANING_DONE;
    return is_singular || test_all(test, context);
}
