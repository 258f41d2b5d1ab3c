#include "src/simulation/wald_model.h"

#include "src/numerics/random.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { PAPERS_GENES = 4132, PAPERS_CHANGED = 200, PAPERS_SUBJECTS = 3 };
static const double PAPERS_DAYS[] = {0, 1, 2, 7};

static const double LEVEL_MEAN = 8, LEVEL_SD = 1.5, SUBJECT_SD = 0.5, EFFECT_SD = 1;

/* The baseline's error variance and the later times' are separate scaled inverse chi-squares. */
static const double VARIANCE_SCALE = 0.05, VARIANCE_DF = 4;

static double draw_sd(gsl_rng *generator) {
    return sqrt(VARIANCE_SCALE * VARIANCE_DF / gsl_ran_chisq(generator, VARIANCE_DF));
}

static void draw_gene(SimulationShape shape, bool changed, gsl_rng *generator, double *row) {
    double level = LEVEL_MEAN + gsl_ran_gaussian(generator, LEVEL_SD);
    double baseline_sd = draw_sd(generator), later_sd = draw_sd(generator);
    for (size_t j = 0; j < shape.replicates; j++) {
        double subject = level + gsl_ran_gaussian(generator, SUBJECT_SD);
        for (size_t c = 0; c < shape.conditions; c++)
            for (size_t t = 0; t < shape.times; t++)
                row[(c * shape.replicates + j) * shape.times + t] =
                    subject + gsl_ran_gaussian(generator, t == 0 ? baseline_sd : later_sd);
    }
    for (size_t c = shape.conditions > 1; c < shape.conditions && changed; c++) {
        for (size_t t = 1; t < shape.times; t++) {
            double effect = gsl_ran_gaussian(generator, EFFECT_SD);
            for (size_t j = 0; j < shape.replicates; j++)
                row[(c * shape.replicates + j) * shape.times + t] += effect;
        }
    }
}

bool wald_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    SimulationShape shape = {.genes = or_default(request.genes, PAPERS_GENES),
                             .conditions = or_default(request.conditions, 1),
                             .times = or_default(request.times, COUNT_OF(PAPERS_DAYS)),
                             .replicates = or_default(request.replicates, PAPERS_SUBJECTS)};
    if (shape.times < 2)
        return fail(context, FAILURE_USAGE,
                    "this model needs a baseline and a later time; ask for two or more times");
    shape.time_values = shape.times <= COUNT_OF(PAPERS_DAYS) ? PAPERS_DAYS : NULL;
    if (!simulation_start(shape, simulation, context))
        return false;
    simulation->design.time_unit = "d";
    double share = isnan(request.changed) ? (double)PAPERS_CHANGED / PAPERS_GENES : request.changed;
    double to_change = round(share * (double)shape.genes);
    Random random;
    gsl_rng *generator = random_start(&random, request.seed, 0);
    for (size_t gene = 0; gene < shape.genes; gene++) {
        bool changed = gsl_rng_uniform(generator) * (double)(shape.genes - gene) < to_change;
        to_change -= changed;
        simulation->changed[gene] = changed;
        draw_gene(shape, changed, generator,
                  simulation->table.values + gene * simulation->table.sample_count);
        if (gene % 256 == 0 && !report_progress(context, gene, shape.genes))
            return false;
    }
    return true;
}
