#include "src/simulation/bayes_model.h"

#include "src/base/parallel.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/helmert.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { GENES_PER_CHUNK = 256 };

/* The paper's xi, lambda^2 and kappa, which govern a series' overall level. */
static const double LEVEL_DF = 3, LEVEL_VARIANCE = 0.3, LEVEL_PRECISION = 0.02;

double simulated_lambda(size_t times, size_t i, size_t j) {
    static const double thousandths[PAPER_TIMES - 1][PAPER_TIMES - 1] = {
        {14.69},
        {0.57, 15.36},
        {0.99, 1.22, 14.41},
        {0.40, 0.84, 2.47, 17.05},
        {0.55, 1.19, 1.81, 2.40, 15.63},
        {0.51, 0.91, 1.51, 2.32, 3.31, 13.38},
        {-0.23, 0.86, 1.07, 1.33, 2.75, 3.15, 12.90},
    };
    size_t row = max_size(i, j), column = min_size(i, j);
    if (times == PAPER_TIMES)
        return thousandths[row][column] / 1000;
    return row == column ? 0.015 : 0.0025 * pow(0.7, (double)(row - column - 1));
}

typedef struct {
    SimulationShape shape;
    uint64_t seed;
    const double *scale_root; /* the Cholesky factor of nu Lambda */
    Simulation *simulation;
} BayesModel;

/* One gene's covariance: that of the level, and of the Helmert contrasts by Bartlett's factor. */
typedef struct {
    double level_sd;
    double *bartlett, *normal;
} Covariance;

static void draw_covariance(size_t times, gsl_rng *rng, Covariance *covariance) {
    size_t d = times - 1;
    covariance->level_sd = sqrt(LEVEL_DF * LEVEL_VARIANCE / gsl_ran_chisq(rng, LEVEL_DF));
    for (size_t i = 0; i < d; i++) {
        for (size_t j = 0; j < i; j++)
            covariance->bartlett[i * d + j] = gsl_ran_gaussian_ziggurat(rng, 1);
        covariance->bartlett[i * d + i] = sqrt(gsl_ran_chisq(rng, simulated_nu(times) - (double)i));
    }
}

/* Adds to `series` a draw whose level and contrasts have the gene's spread times these factors. */
static void add_draw(const BayesModel *model, const Covariance *covariance, double level_factor,
                     double contrast_factor, gsl_rng *rng, double *series) {
    size_t times = model->shape.times, d = times - 1;
    double *x = covariance->normal;
    for (size_t i = d; i-- > 0;) {
        x[i] = gsl_ran_gaussian_ziggurat(rng, contrast_factor);
        for (size_t k = i + 1; k < d; k++)
            x[i] -= covariance->bartlett[k * d + i] * x[k];
        x[i] /= covariance->bartlett[i * d + i];
    }
    double mean =
        level_factor * gsl_ran_gaussian_ziggurat(rng, covariance->level_sd) / sqrt((double)times);
    for (size_t j = d; j-- > 0;)
        x[j] = dot(model->scale_root + j * d, x, j + 1);
    helmert_add_series(x, 1, d, mean, series);
}

static void draw_gene(const BayesModel *model, size_t gene, Covariance *covariance, double *mean) {
    SimulationShape shape = model->shape;
    Random random;
    gsl_rng *rng = random_start(&random, model->seed, gene + 1);
    draw_covariance(shape.times, rng, covariance);
    double *level = mean + shape.times;
    for (size_t t = 0; t < shape.times; t++)
        level[t] = 0;
    add_draw(model, covariance, 1 / sqrt(LEVEL_PRECISION), 0, rng, level);
    double *series = model->simulation->table.values + gene * model->simulation->table.sample_count;
    for (size_t c = 0; c < shape.conditions; c++) {
        for (size_t t = 0; t < shape.times; t++)
            mean[t] = level[t];
        if (model->simulation->changed[gene])
            add_draw(model, covariance, 0, 1 / sqrt(PAPER_ETA), rng, mean);
        for (size_t r = 0; r < shape.replicates; r++, series += shape.times) {
            add_scaled(series, mean, 1, shape.times);
            add_draw(model, covariance, 1, 1, rng, series);
        }
    }
}

static bool draw_chunk(void *user_data, Chunk chunk) {
    const BayesModel *model = user_data;
    size_t times = model->shape.times;
    AUTO_ARENA Arena scratch = {0};
    Covariance covariance = {.bartlett = ARENA_NEW(&scratch, double, times *times),
                             .normal = ARENA_NEW(&scratch, double, times)};
    double *mean = ARENA_NEW(&scratch, double, 2 * times);
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++)
        draw_gene(model, gene, &covariance, mean);
    return !scratch.failed;
}

bool bayes_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    SimulationShape shape = {.genes = or_default(request.genes, 20000),
                             .conditions = or_default(request.conditions, 1),
                             .times = or_default(request.times, PAPER_TIMES),
                             .replicates = or_default(request.replicates, 3)};
    if (shape.times < 2)
        return fail(context, FAILURE_USAGE, "this model needs at least 2 times");
    size_t d = shape.times - 1;
    AUTO_ARENA Arena scratch = {0};
    double *root = ARENA_NEW(&scratch, double, d *d);
    if (!allocated(context, &scratch) || !simulation_start(shape, simulation, context))
        return false;
    for (size_t i = 0; i < d * d; i++)
        root[i] = simulated_nu(shape.times) * simulated_lambda(shape.times, i / d, i % d);
    if (!cholesky_factor(root, d))
        return fail(context, FAILURE_USAGE, "this model has no covariance for %zu times; use fewer",
                    shape.times);

    double changed = (isnan(request.changed) ? 0.02 : request.changed) * (double)shape.genes;
    for (size_t gene = 0; gene < (size_t)round(changed); gene++)
        simulation->changed[gene] = true;
    Random random;
    gsl_ran_shuffle(random_start(&random, request.seed, 0), simulation->changed, shape.genes,
                    sizeof *simulation->changed);
    BayesModel model = {shape, request.seed, root, simulation};
    return parallel_for(shape.genes, GENES_PER_CHUNK, draw_chunk, &model, context);
}
