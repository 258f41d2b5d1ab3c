#include "src/simulation/bayes_model.h"

#include "src/base/parallel.h"
#include "src/numerics/cholesky.h"
#include "src/numerics/helmert.h"
#include "src/numerics/vector.h"
#include "src/simulation/noise.h"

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
    double nu, effect;
    const double *scale_root; /* the Cholesky factor of nu Lambda */
    HiddenFactors shared;
    Simulation *simulation;
} BayesModel;

/* One gene's covariance: that of the level, and of the Helmert contrasts by Bartlett's factor. */
typedef struct {
    double level_sd;
    double *bartlett, *normal;
} Covariance;

/* How far a draw's level and contrasts spread, as multiples of the gene's noise. */
typedef struct {
    double level, contrasts;
} Spread;

/* Adds a draw to `series`, and gives the Mahalanobis length of its contrasts. */
static double add_draw(const BayesModel *model, const Covariance *covariance, Spread spread,
                       const GeneNoise *noise, size_t first_cell, gsl_rng *rng, double *series) {
    size_t times = model->shape.times, d = times - 1;
    double *normal = covariance->normal, *contrasts = normal + times;
    gene_noise_fill(noise, first_cell, times, rng, normal);
    for (size_t i = 0; i < d; i++)
        contrasts[i] = spread.contrasts * normal[d - 1 - i];
    double length = sqrt(dot(contrasts, contrasts, d));
    apply_covariance(d, covariance->bartlett, model->scale_root, contrasts);
    double mean = spread.level * (covariance->level_sd * normal[d]) / sqrt((double)times);
    helmert_add_series(contrasts, 1, d, mean, series);
    return length;
}

static void draw_gene(const BayesModel *model, size_t gene, Covariance *covariance, double *mean) {
    SimulationShape shape = model->shape;
    Simulation *simulation = model->simulation;
    Random random;
    gsl_rng *rng = random_start(&random, model->seed, gene + 1);
    covariance->level_sd = sqrt(LEVEL_DF * LEVEL_VARIANCE / gsl_ran_chisq(rng, LEVEL_DF));
    draw_bartlett(shape.times - 1, model->nu, simulated_nu(shape.times), &random,
                  covariance->bartlett);
    GeneNoise alone = {0}, noise = gene_noise(&model->shared, gene);
    double *level = mean + shape.times;
    for (size_t t = 0; t < shape.times; t++)
        level[t] = 0;
    add_draw(model, covariance, (Spread){1 / sqrt(LEVEL_PRECISION), 0}, &alone, 0, rng, level);
    size_t row = gene * simulation->table.sample_count, cell = 0;
    for (size_t c = 0; c < shape.conditions; c++) {
        for (size_t t = 0; t < shape.times; t++)
            mean[t] = level[t];
        if (simulation->changed[gene])
            simulation->distances[gene] =
                add_draw(model, covariance, (Spread){0, model->effect / sqrt(PAPER_ETA)}, &alone, 0,
                         rng, mean);
        for (size_t r = 0; r < shape.replicates; r++, cell += shape.times) {
            double *series = simulation->table.values + row + cell;
            for (size_t t = 0; t < shape.times; t++)
                series[t] = simulation->means[row + cell + t] = mean[t];
            add_draw(model, covariance, (Spread){1, 1}, &noise, cell, rng, series);
        }
    }
}

static bool draw_chunk(void *user_data, Chunk chunk) {
    const BayesModel *model = user_data;
    size_t times = model->shape.times;
    AUTO_ARENA Arena scratch = {0};
    Covariance covariance = {.bartlett = ARENA_NEW(&scratch, double, times *times),
                             .normal = ARENA_NEW(&scratch, double, 2 * times)};
    double *mean = ARENA_NEW(&scratch, double, 2 * times);
    for (size_t gene = chunk.begin; gene < chunk.end && !scratch.failed; gene++)
        draw_gene(model, gene, &covariance, mean);
    return !scratch.failed;
}

/* Multiplies `root` by the Cholesky factor of the covariance of a chain's Helmert contrasts, which
 * is the identity at ρ = 0. `chain` is room for two matrices of times × times. */
static bool correlate_root(double rho, size_t times, double *chain, double *root) {
    size_t d = times - 1;
    for (size_t i = 0; i < times; i++) {
        for (size_t j = 0; j < times; j++)
            chain[i * times + j] = pow(rho, fabs((double)i - (double)j));
        helmert_contrasts(chain + i * times, d);
    }
    double *factor = chain + times * times;
    for (size_t j = 0; j < d; j++) {
        for (size_t i = 0; i < times; i++)
            factor[j * d + i] = chain[i * times + j];
        helmert_contrasts(factor + j * d, d);
    }
    if (!cholesky_factor(factor, d))
        return false;
    for (size_t i = d; i-- > 0;) {
        for (size_t j = 0; j <= i; j++) {
            double sum = 0;
            for (size_t k = j; k <= i; k++)
                sum += factor[i * d + k] * root[k * d + j];
            root[i * d + j] = sum;
        }
    }
    return true;
}

bool bayes_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    SimulationShape shape = {.genes = or_default(request.genes, 20000),
                             .conditions = or_default(request.conditions, 1),
                             .times = or_default(request.times, PAPER_TIMES),
                             .replicates = or_default(request.replicates, BAYES_MODEL_REPLICATES)};
    if (shape.times < 2)
        return fail(context, FAILURE_USAGE, "this model needs at least 2 times");
    size_t d = shape.times - 1;
    double nu = or_own(request.nu, simulated_nu(shape.times)), rho = or_own(request.correlation, 0);
    if (!simulation_nu_suffices(nu, shape.times, context) ||
        !simulation_start(shape, simulation, context))
        return false;
    AUTO_ARENA Arena scratch = {0};
    double *root = ARENA_NEW(&scratch, double, d *d);
    double *chain = ARENA_NEW(&scratch, double, 2 * shape.times * shape.times);
    HiddenFactors shared =
        hidden_factors_start(or_own(request.gene_correlation, 0), simulation->table.sample_count,
                             request.seed, &scratch);
    simulation->distances = ALLOCATE(context, double, shape.genes);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < d * d; i++)
        root[i] = nu * simulated_lambda(shape.times, i / d, i % d);
    if (!cholesky_factor(root, d) || (rho > 0 && !correlate_root(rho, shape.times, chain, root)))
        return fail(context, FAILURE_USAGE, "this model has no covariance for %zu times; use fewer",
                    shape.times);

    Random random;
    simulation_choose_changed(share_or_own(request.changed, BAYES_MODEL_CHANGED),
                              random_start(&random, request.seed, 0), simulation);
    BayesModel model = {shape, request.seed, nu,        or_own(request.effect, 1),
                        root,  shared,       simulation};
    return parallel_for(shape.genes, GENES_PER_CHUNK, draw_chunk, &model, context);
}
