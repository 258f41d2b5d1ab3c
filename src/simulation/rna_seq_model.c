#include "src/simulation/rna_seq_model.h"

#include "src/simulation/noise.h"
#include "src/simulation/responses.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double USUAL_MINUTES[] = {0, 15, 30, 60, 120, 180};
static const double RESPONDING_SHARE = 0.35, SILENT_SHARE = 0.08;

/* Log-normal, as medians and standard deviations of the natural logarithm. */
static const double ABUNDANCE = 150, ABUNDANCE_SD = 1.6, SILENT_ABUNDANCE = 0.1, LIBRARY_SD = 0.25;
static const double AMPLITUDE = 1.5, AMPLITUDE_SD = 0.4, DISPERSION_SD = 0.8;

/* The median dispersion at a mean count m is LEAST_DISPERSION + DISPERSION_SLOPE / m. */
static const double LEAST_DISPERSION = 0.015, DISPERSION_SLOPE = 0.5;

/* The deleted gene is strongly induced, and a few stray reads still map to it in the mutant. */
static const double DELETED_ABUNDANCE = 400, DELETED_AMPLITUDE = 3, STRAY_READS = 2;

/* Keeps every count within the range of GSL's Poisson sampler. */
static const double HIGHEST_MEAN = 1e8;

enum { FIRST_SIDE_STREAM = 2 }; /* after the model's and the sets' */

typedef enum { INTACT, LOST, DELAYED, GAINED, DELETED } Defect;

typedef struct {
    double abundance, dispersion_factor;
    ResponseShape shape;
    double amplitude; /* in log2 */
    Defect defect;    /* in the mutants */
} Gene;

static double mean_count(const Gene *gene, bool mutant, double course) {
    Defect defect = mutant ? gene->defect : INTACT;
    if (defect == DELETED)
        return STRAY_READS;
    bool responds = mutant ? defect != LOST : gene->defect != GAINED;
    double response = response_at(gene->shape, defect == DELAYED ? course / 4 : course);
    return gene->abundance * exp2(responds ? gene->amplitude * response : 0);
}

static Gene draw_gene(bool changed, bool has_mutant, gsl_rng *rng) {
    bool silent = !changed && gsl_rng_uniform(rng) < SILENT_SHARE;
    Gene gene = {.abundance = silent ? SILENT_ABUNDANCE : ABUNDANCE};
    gene.abundance *= gsl_ran_lognormal(rng, 0, silent ? 1 : ABUNDANCE_SD);
    gene.dispersion_factor = gsl_ran_lognormal(rng, 0, DISPERSION_SD);
    gene.shape = (ResponseShape)gsl_rng_uniform_int(rng, SHAPE_COUNT);
    if (changed || (has_mutant && gsl_rng_uniform(rng) < RESPONDING_SHARE)) {
        gene.amplitude = AMPLITUDE * gsl_ran_lognormal(rng, 0, AMPLITUDE_SD);
        gene.amplitude *= gsl_ran_bernoulli(rng, 0.5) ? 1 : -1;
    }
    static const Defect defects[] = {LOST, LOST, DELAYED, GAINED};
    if (changed && has_mutant)
        gene.defect = defects[gsl_rng_uniform_int(rng, COUNT_OF(defects))];
    return gene;
}

static double dispersion_at(const Gene *gene, double mean) {
    return gene->dispersion_factor * (LEAST_DISPERSION + DISPERSION_SLOPE / fmax(mean, 1));
}

static double draw_reads(double rate, gsl_rng *rng) {
    return gsl_ran_poisson(rng, fmin(rate, HIGHEST_MEAN));
}

static double draw_count(const Gene *gene, double mean, double depth, gsl_rng *rng) {
    double dispersion = dispersion_at(gene, mean);
    return draw_reads(gsl_ran_gamma(rng, 1 / dispersion, dispersion * mean * depth), rng);
}

static bool start_experiment(SimulationShape shape, Simulation *simulation, Context *context) {
    const char **strains = ALLOCATE(context, const char *, shape.conditions);
    double *minutes = ALLOCATE(context, double, shape.times);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < shape.conditions; c++)
        strains[c] = c == 0                  ? "wt"
                     : shape.conditions == 2 ? "mutant"
                                             : arena_printf(&context->memory, "mutant%zu", c);
    for (size_t t = 0; t < shape.times; t++)
        minutes[t] = t < COUNT_OF(USUAL_MINUTES) ? USUAL_MINUTES[t] : minutes[t - 1] + 60;
    shape.condition_names = strains;
    shape.time_values = minutes;
    if (!allocated(context, NULL) || !simulation_start(shape, simulation, context))
        return false;
    simulation->design.time_unit = "min";
    return simulation_add_symbols(simulation, context);
}

typedef struct {
    SimulationShape shape;
    double effect, correlation;
    HiddenFactors shared;
    double *depths;
    Simulation *simulation;
} Sequencing;

/* Fills `means` with the gene's mean counts in a library of the usual depth. */
static void fill_means(const Sequencing *run, const Gene *gene, double effect, double *means) {
    size_t times = run->shape.times, wild_type = times * run->shape.replicates;
    const Design *design = &run->simulation->design;
    for (size_t s = 0; s < design->sample_count; s++) {
        if (s % wild_type >= times) {
            means[s] = means[s - times];
            continue;
        }
        double course = design->samples[s].time / design->samples[times - 1].time;
        means[s] = mean_count(gene, s >= wild_type, course);
        double unchanged = run->shape.conditions > 1 ? means[s % times] : gene->abundance;
        means[s] *= pow(means[s] / unchanged, effect - 1);
    }
}

static void draw_correlated(const Sequencing *run, size_t g, const Gene *gene, const double *means,
                            gsl_rng *rng, double *row) {
    size_t samples = run->simulation->table.sample_count;
    GeneNoise noise = gene_noise(&run->shared, g);
    gene_noise_fill(&noise, 0, samples, rng, row);
    for (size_t first = 0; first < samples; first += run->shape.times)
        correlate_times(run->correlation, run->shape.times, row + first);
    for (size_t s = 0; s < samples; s++) {
        double variance = log1p(dispersion_at(gene, means[s]));
        row[s] = draw_reads(means[s] * run->depths[s] * exp(sqrt(variance) * row[s] - variance / 2),
                            rng);
    }
}

/* All genes share one stream, and how far a count moves it depends on its mean. So the counts are
 * always drawn as the model's own, and again on the side where the request differs. That keeps
 * every other gene as it was. */
static void draw_counts(const Sequencing *run, size_t g, const Gene *gene, gsl_rng *rng) {
    size_t samples = run->simulation->table.sample_count;
    double *row = run->simulation->table.values + g * samples;
    double *means = run->simulation->means + g * samples;
    fill_means(run, gene, 1, means);
    for (size_t s = 0; s < samples; s++)
        row[s] = draw_count(gene, means[s], run->depths[s], rng);
    Random random;
    gsl_rng *side = random_start(&random, run->shared.seed, FIRST_SIDE_STREAM + g);
    bool is_rescaled = run->effect != 1 && run->simulation->changed[g];
    if (is_rescaled)
        fill_means(run, gene, run->effect, means);
    if (run->correlation > 0 || run->shared.share > 0)
        draw_correlated(run, g, gene, means, side, row);
    else
        for (size_t s = 0; s < samples && is_rescaled; s++)
            row[s] = draw_count(gene, means[s], run->depths[s], side);
    for (size_t s = 0; s < samples; s++)
        means[s] *= run->depths[s];
}

bool rna_seq_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    SimulationShape shape = {.genes = or_default(request.genes, 3000),
                             .conditions = or_default(request.conditions, 2),
                             .times = or_default(request.times, COUNT_OF(USUAL_MINUTES)),
                             .replicates = or_default(request.replicates, RNA_SEQ_REPLICATES)};
    if (shape.times < 2)
        return fail(context, FAILURE_USAGE, "this model needs at least 2 times");
    if (!start_experiment(shape, simulation, context))
        return false;
    Table *table = &simulation->table;
    AUTO_ARENA Arena scratch = {0};
    Sequencing run = {.shape = shape,
                      .effect = or_own(request.effect, 1),
                      .correlation = or_own(request.correlation, 0),
                      .shared = hidden_factors_start(or_own(request.gene_correlation, 0),
                                                     table->sample_count, request.seed, &scratch),
                      .depths = ARENA_NEW(&scratch, double, table->sample_count),
                      .simulation = simulation};
    size_t *classes = ARENA_NEW(&scratch, size_t, shape.genes);
    if (!allocated(context, &scratch))
        return false;

    Random random;
    gsl_rng *rng = random_start(&random, request.seed, 0);
    for (size_t s = 0; s < table->sample_count; s++)
        run.depths[s] = gsl_ran_lognormal(rng, 0, LIBRARY_SD);
    simulation_choose_changed(share_or_own(request.changed, RNA_SEQ_CHANGED), rng, simulation);

    bool one_is_deleted = false;
    for (size_t g = 0; g < shape.genes; g++) {
        Gene gene = draw_gene(simulation->changed[g], shape.conditions > 1, rng);
        table->symbols->values[g] = draw_symbol(g, rng, &context->memory);
        if (gene.defect != INTACT && !one_is_deleted) {
            gene = (Gene){DELETED_ABUNDANCE, 1, EARLY_PULSE, DELETED_AMPLITUDE, DELETED};
            table->symbols->values[g] = "del1";
            one_is_deleted = true;
        }
        classes[g] = response_class(gene.shape, gene.amplitude);
        draw_counts(&run, g, &gene, rng);
        if (g % 256 == 0 && !report_progress(context, g, shape.genes))
            return false;
    }
    return simulate_response_sets(classes, request.seed, simulation, context);
}
