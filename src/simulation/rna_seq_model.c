#include "src/simulation/rna_seq_model.h"

#include "src/numerics/random.h"
#include "src/simulation/set_model.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double USUAL_MINUTES[] = {0, 15, 30, 60, 120, 180};
static const double CHANGED_SHARE = 0.08, RESPONDING_SHARE = 0.35, SILENT_SHARE = 0.08;

/* Log-normal, as medians and standard deviations of the natural logarithm. */
static const double ABUNDANCE = 150, ABUNDANCE_SD = 1.6, SILENT_ABUNDANCE = 0.1, LIBRARY_SD = 0.25;
static const double AMPLITUDE = 1.5, AMPLITUDE_SD = 0.4, DISPERSION_SD = 0.8;

/* The median dispersion at a mean count m is LEAST_DISPERSION + DISPERSION_SLOPE / m. */
static const double LEAST_DISPERSION = 0.015, DISPERSION_SLOPE = 0.5;

/* The deleted gene is strongly induced, and a few stray reads still map to it in the mutant. */
static const double DELETED_ABUNDANCE = 400, DELETED_AMPLITUDE = 3, STRAY_READS = 2;

/* Keeps every count within the range of GSL's Poisson sampler. */
static const double HIGHEST_MEAN = 1e8;

typedef enum { EARLY_PULSE, LATE_PULSE, PLATEAU, RAMP, SHAPE_COUNT } ResponseShape;

typedef enum { INTACT, LOST, DELAYED, GAINED, DELETED } Defect;

typedef struct {
    double abundance, dispersion_factor;
    ResponseShape shape;
    double amplitude; /* in log2 */
    Defect defect;    /* in the mutants */
} Gene;

/* For each shape, the genes that go up and those that go down. */
static const char *const CLASS_NAMES[2 * SHAPE_COUNT] = {
    "early induction",   "early repression",   "late induction",    "late repression",
    "lasting induction", "lasting repression", "gradual induction", "gradual repression"};

/* Starts at 0 and reaches about 1, over a course that runs from 0 to 1. */
static double response_at(ResponseShape shape, double course) {
    if (shape == PLATEAU)
        return 1 - exp(-8 * course);
    if (shape == RAMP)
        return course;
    double x = course / (shape == EARLY_PULSE ? 0.13 : 0.4);
    return pow(x * exp(1 - x), 2);
}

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

static double draw_count(double mean, double depth, double dispersion_factor, gsl_rng *rng) {
    double dispersion = dispersion_factor * (LEAST_DISPERSION + DISPERSION_SLOPE / fmax(mean, 1));
    double rate = gsl_ran_gamma(rng, 1 / dispersion, dispersion * mean * depth);
    return gsl_ran_poisson(rng, fmin(rate, HIGHEST_MEAN));
}

/* Three consonants and a number, never the same for two genes. */
static const char *draw_symbol(size_t gene, gsl_rng *rng, Arena *memory) {
    static const char letters[] = "bcdghlmprstv";
    enum { LETTERS = sizeof letters - 1, STEMS = LETTERS * LETTERS * LETTERS, COPRIME = 1069 };
    size_t stem = (gene + 1) % STEMS * COPRIME % STEMS;
    size_t number = 1 + gene / STEMS * 9 + gsl_rng_uniform_int(rng, 9);
    return arena_printf(memory, "%c%c%c%zu", letters[stem % LETTERS],
                        letters[stem / LETTERS % LETTERS], letters[stem / LETTERS / LETTERS],
                        number);
}

static bool start_experiment(SimulationShape shape, Simulation *simulation, Context *context) {
    const char **strains = ALLOCATE(context, const char *, shape.conditions);
    double *minutes = ALLOCATE(context, double, shape.times);
    Annotation *symbols = ALLOCATE(context, Annotation, 1);
    if (!allocated(context, NULL))
        return false;
    *symbols = (Annotation){"symbol", ALLOCATE(context, const char *, shape.genes)};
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
    simulation->table.symbols = simulation->table.annotations = symbols;
    simulation->table.annotation_count = 1;
    return true;
}

static void draw_counts(SimulationShape shape, const Gene *gene, const Design *design,
                        const double *depths, gsl_rng *rng, double *row) {
    double last_time = design->samples[shape.times - 1].time;
    for (size_t s = 0; s < design->sample_count; s++) {
        bool mutant = s >= shape.times * shape.replicates;
        double mean = mean_count(gene, mutant, design->samples[s].time / last_time);
        row[s] = draw_count(mean, depths[s], gene->dispersion_factor, rng);
    }
}

bool rna_seq_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    SimulationShape shape = {.genes = or_default(request.genes, 3000),
                             .conditions = or_default(request.conditions, 2),
                             .times = or_default(request.times, COUNT_OF(USUAL_MINUTES)),
                             .replicates = or_default(request.replicates, 3)};
    if (shape.times < 2)
        return fail(context, FAILURE_USAGE, "this model needs at least 2 times");
    if (!start_experiment(shape, simulation, context))
        return false;
    Table *table = &simulation->table;
    AUTO_ARENA Arena scratch = {0};
    double *depths = ARENA_NEW(&scratch, double, table->sample_count);
    size_t *classes = ARENA_NEW(&scratch, size_t, shape.genes);
    if (!allocated(context, &scratch))
        return false;

    Random random;
    gsl_rng *rng = random_start(&random, request.seed, 0);
    for (size_t s = 0; s < table->sample_count; s++)
        depths[s] = gsl_ran_lognormal(rng, 0, LIBRARY_SD);
    double share = isnan(request.changed) ? CHANGED_SHARE : request.changed;
    for (size_t g = 0; g < (size_t)round(share * (double)shape.genes); g++)
        simulation->changed[g] = true;
    gsl_ran_shuffle(rng, simulation->changed, shape.genes, sizeof *simulation->changed);

    bool one_is_deleted = false;
    for (size_t g = 0; g < shape.genes; g++) {
        Gene gene = draw_gene(simulation->changed[g], shape.conditions > 1, rng);
        table->symbols->values[g] = draw_symbol(g, rng, &context->memory);
        if (gene.defect != INTACT && !one_is_deleted) {
            gene = (Gene){DELETED_ABUNDANCE, 1, EARLY_PULSE, DELETED_AMPLITUDE, DELETED};
            table->symbols->values[g] = "del1";
            one_is_deleted = true;
        }
        classes[g] = gene.amplitude == 0 ? NO_INDEX : 2 * (size_t)gene.shape + (gene.amplitude < 0);
        draw_counts(shape, &gene, &simulation->design, depths, rng,
                    table->values + g * table->sample_count);
        if (g % 256 == 0 && !report_progress(context, g, shape.genes))
            return false;
    }
    return simulate_sets((GeneClasses){CLASS_NAMES, COUNT_OF(CLASS_NAMES), classes}, request.seed,
                         simulation, context);
}
