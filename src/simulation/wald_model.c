#include "src/simulation/wald_model.h"

#include "src/simulation/noise.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double PAPERS_DAYS[] = {0, 1, 2, 7};

static const double LEVEL_MEAN = 8, LEVEL_SD = 1.5, SUBJECT_SD = 0.5, EFFECT_SD = 1;

/* The baseline's error variance and the later times' are separate scaled inverse chi-squares. */
static const double VARIANCE_SCALE = 0.05;

typedef struct {
    SimulationShape shape;
    double nu, effect, correlation;
    HiddenFactors shared;
    Simulation *simulation;
} WaldModel;

static double draw_sd(double nu, Random *random) {
    double chi;
    draw_bartlett(1, nu, WALD_MODEL_NU, random, &chi);
    return sqrt(VARIANCE_SCALE * nu) / chi;
}

static void draw_gene(const WaldModel *model, size_t gene, Random *random) {
    SimulationShape shape = model->shape;
    gsl_rng *generator = &random->generator;
    size_t samples = model->simulation->table.sample_count;
    double *row = model->simulation->table.values + gene * samples;
    double *means = model->simulation->means + gene * samples;
    GeneNoise noise = gene_noise(&model->shared, gene);
    double level = LEVEL_MEAN + gsl_ran_gaussian(generator, LEVEL_SD);
    double baseline_sd = draw_sd(model->nu, random), later_sd = draw_sd(model->nu, random);
    for (size_t j = 0; j < shape.replicates; j++) {
        double subject =
            level + SUBJECT_SD * gene_noise_mix(&noise, samples + j, gsl_ran_ugaussian(generator));
        for (size_t c = 0; c < shape.conditions; c++) {
            size_t first = (c * shape.replicates + j) * shape.times;
            for (size_t s = first; s < first + shape.times; s++)
                row[s] = gene_noise_mix(&noise, s, gsl_ran_ugaussian(generator));
            correlate_times(model->correlation, shape.times, row + first);
            for (size_t s = first; s < first + shape.times; s++) {
                row[s] = subject + (s == first ? baseline_sd : later_sd) * row[s];
                means[s] = level;
            }
        }
    }
    bool changed = model->simulation->changed[gene];
    for (size_t c = shape.conditions > 1; c < shape.conditions && changed; c++) {
        for (size_t t = 1; t < shape.times; t++) {
            double effect = model->effect * gsl_ran_gaussian(generator, EFFECT_SD);
            for (size_t j = 0; j < shape.replicates; j++) {
                row[(c * shape.replicates + j) * shape.times + t] += effect;
                means[(c * shape.replicates + j) * shape.times + t] += effect;
            }
        }
    }
}

bool wald_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    SimulationShape shape = {.genes = or_default(request.genes, WALD_MODEL_GENES),
                             .conditions = or_default(request.conditions, 1),
                             .times = or_default(request.times, COUNT_OF(PAPERS_DAYS)),
                             .replicates = or_default(request.replicates, WALD_MODEL_SUBJECTS)};
    if (shape.times < 2)
        return fail(context, FAILURE_USAGE,
                    "this model needs a baseline and a later time; ask for two or more times");
    shape.time_values = shape.times <= COUNT_OF(PAPERS_DAYS) ? PAPERS_DAYS : NULL;
    if (!simulation_start(shape, simulation, context))
        return false;
    simulation->design.time_unit = "d";
    AUTO_ARENA Arena scratch = {0};
    /* The subjects' levels are cells too, after the samples. */
    size_t cells = simulation->table.sample_count + shape.replicates;
    WaldModel model = {.shape = shape,
                       .nu = or_own(request.nu, WALD_MODEL_NU),
                       .effect = or_own(request.effect, 1),
                       .correlation = or_own(request.correlation, 0),
                       .shared = hidden_factors_start(or_own(request.gene_correlation, 0), cells,
                                                      request.seed, &scratch),
                       .simulation = simulation};
    if (!allocated(context, &scratch))
        return false;
    double to_change =
        round(share_or_own(request.changed, WALD_MODEL_CHANGED) * (double)shape.genes);
    Random random;
    gsl_rng *generator = random_start(&random, request.seed, 0);
    for (size_t gene = 0; gene < shape.genes; gene++) {
        bool changed = gsl_rng_uniform(generator) * (double)(shape.genes - gene) < to_change;
        to_change -= changed;
        simulation->changed[gene] = changed;
        draw_gene(&model, gene, &random);
        if (gene % 256 == 0 && !report_progress(context, gene, shape.genes))
            return false;
    }
    return true;
}
