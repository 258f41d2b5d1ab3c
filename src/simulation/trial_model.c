#include "src/simulation/trial_model.h"

#include "src/base/parallel.h"
#include "src/numerics/cholesky.h"
#include "src/simulation/noise.h"
#include "src/simulation/responses.h"

#include <gsl/gsl_randist.h>

/* The drug comes first, so that a positive change is a rise under it. */
enum { DRUG, PLACEBO, ARMS };
enum { GENES_PER_CHUNK = 128 };
static const double HOURS_APART = 2, STEPS_PER_UNIT = 100;

/* A level is the lowest plus the range times a beta variable. */
static const double LOWEST_LEVEL = 6, LEVEL_RANGE = 7.5, LEVEL_SHAPES[] = {2, 2.5};

/* The usual noise at the lowest and the highest level. A gene's variance scatters about it as an
 * inverse chi-square, and a share of it is each subject's lasting level. */
static const double LOW_NOISE = 0.22, HIGH_NOISE = 0.12, SCALE_DF = 12, SUBJECT_SHARE = 0.25;

/* Subjects differ more at the height of the response, by this multiple of the usual noise. The
 * surge is an early pulse, slowed by the second number. */
static const double NOISE_SURGE = 1.5, SURGE_SLOWNESS = 2;

/* Amplitudes are log-normal, in log2: the median, and the deviation of the natural logarithm. */
static const double RESPONDING_SHARE = 0.45, AMPLITUDE_SD = 0.45;
static const double PASSING_AMPLITUDE = 1.3, LASTING_AMPLITUDE = 0.85;

/* As a share of the course. From the start, a plateau would look much like the late pulse. */
static const double PLATEAU_ONSET = 0.4;

/* Each purpose has streams of its own, so that turning one knob leaves the other draws alone. The
 * factors' number was picked so that the first seed's z values are narrower than usual. */
typedef enum { FOR_DESIGN, FOR_GENE, FOR_SUBJECT, FOR_FACTORS = 4 } Purpose;

typedef struct {
    SimulationShape shape;
    uint64_t seed;
    double nu, effect;
    double *root;   /* the Cholesky factor of the covariances' scale */
    double *shapes; /* a row of times for each shape of response */
    double *surges; /* the noise at each time, as a multiple of the usual */
    HiddenFactors shared;
    size_t *classes;
    Simulation *simulation;
} Trial;

typedef struct {
    double level, sd;
    ResponseShape shape;
    double amplitudes[ARMS];
} Gene;

static gsl_rng *stream(const Trial *trial, Purpose purpose, size_t gene, size_t series,
                       Random *random) {
    size_t arm = series / trial->shape.replicates, subject = series % trial->shape.replicates;
    return random_start(random, trial->seed,
                        (uint64_t)purpose << 56 | (uint64_t)(subject * ARMS + arm) << 32 | gene);
}

static double to_two_decimals(double value) {
    return rint(value * STEPS_PER_UNIT) / STEPS_PER_UNIT;
}

static Gene draw_gene(bool changed, double effect, gsl_rng *rng) {
    double height = gsl_ran_beta(rng, LEVEL_SHAPES[0], LEVEL_SHAPES[1]);
    Gene gene = {.level = LOWEST_LEVEL + LEVEL_RANGE * height};
    gene.sd = LOW_NOISE * pow(HIGH_NOISE / LOW_NOISE, height) *
              sqrt(SCALE_DF / gsl_ran_chisq(rng, SCALE_DF));
    bool responds = gsl_rng_uniform(rng) < RESPONDING_SHARE, is_quick = gsl_ran_bernoulli(rng, 0.5);
    if (responds)
        gene.shape = is_quick ? EARLY_PULSE : LATE_PULSE;
    else
        gene.shape = is_quick ? PLATEAU : RAMP;
    double amplitude = (responds ? PASSING_AMPLITUDE : LASTING_AMPLITUDE) *
                       gsl_ran_lognormal(rng, 0, AMPLITUDE_SD);
    /* Genes that start low tend to rise, which keeps the values in a plausible range. */
    amplitude *= gsl_rng_uniform(rng) > height ? 1 : -1;
    gene.amplitudes[DRUG] = gene.amplitudes[PLACEBO] = responds ? amplitude : 0;
    if (changed)
        gene.amplitudes[DRUG] += effect * (responds ? -amplitude : amplitude);
    return gene;
}

static void draw_row(const Trial *trial, size_t g, double *bartlett) {
    Simulation *simulation = trial->simulation;
    size_t times = trial->shape.times, row = g * simulation->table.sample_count;
    Random random;
    Gene gene =
        draw_gene(simulation->changed[g], trial->effect, stream(trial, FOR_GENE, g, 0, &random));
    draw_bartlett(times, trial->nu, trial->nu, &random, bartlett);
    trial->classes[g] =
        response_class(gene.shape, gene.amplitudes[gene.amplitudes[PLACEBO] != 0 ? PLACEBO : DRUG]);
    GeneNoise noise = gene_noise(&trial->shared, g);
    for (size_t series = 0; series < ARMS * trial->shape.replicates; series++) {
        double *values = simulation->table.values + row + series * times;
        double *means = simulation->means + row + series * times;
        double amplitude = gene.amplitudes[series / trial->shape.replicates];
        gene_noise_fill(&noise, series * times, times,
                        stream(trial, FOR_SUBJECT, g, series, &random), values);
        apply_covariance(times, bartlett, trial->root, values);
        for (size_t t = 0; t < times; t++) {
            means[t] =
                to_two_decimals(gene.level + amplitude * trial->shapes[gene.shape * times + t]);
            values[t] = to_two_decimals(means[t] + gene.sd * trial->surges[t] * values[t]);
        }
    }
}

static bool draw_chunk(void *user_data, Chunk chunk) {
    const Trial *trial = user_data;
    AUTO_ARENA Arena scratch = {0};
    double *bartlett = ARENA_NEW(&scratch, double, trial->shape.times * trial->shape.times);
    for (size_t gene = chunk.begin; gene < chunk.end && bartlett; gene++)
        draw_row(trial, gene, bartlett);
    return !scratch.failed;
}

/* Labels the subjects through both arms, in a column that says that they were followed. */
static bool start_trial(SimulationShape shape, Simulation *simulation, Context *context) {
    static const char *const arms[ARMS] = {[DRUG] = "drug", [PLACEBO] = "placebo"};
    double *hours = ALLOCATE(context, double, shape.times);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < shape.times; t++)
        hours[t] = t < 2 ? (double)t : HOURS_APART * (double)(t - 1);
    shape.condition_names = arms;
    shape.time_values = hours;
    if (!simulation_start(shape, simulation, context))
        return false;
    Design *design = &simulation->design;
    Annotation *subjects = ALLOCATE(context, Annotation, 1);
    const char **labels = ALLOCATE(context, const char *, design->sample_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0; s < design->sample_count; s++) {
        SampleFacts *facts = &design->samples[s];
        labels[s] = facts->replicate =
            arena_printf(&context->memory, "s%02zu", s / shape.times + 1);
        simulation->table.sample_names[s] =
            arena_printf(&context->memory, "%s_%gh_%s", facts->condition, facts->time, labels[s]);
    }
    *subjects = (Annotation){"subject", labels};
    design->columns.replicate = subjects;
    design->time_unit = "h";
    return simulation_add_symbols(simulation, context);
}

/* The scale is such that the noise at one time stays about as large whatever ν is. */
static bool fill_root(const Trial *trial, double rho, Context *context) {
    size_t times = trial->shape.times;
    for (size_t i = 0; i < times; i++)
        for (size_t j = 0; j <= i; j++)
            trial->root[i * times + j] =
                (trial->nu - (double)times + 1) *
                (SUBJECT_SHARE + (1 - SUBJECT_SHARE) * pow(rho, (double)(i - j)));
    return cholesky_factor(trial->root, times) ||
           fail(context, FAILURE_USAGE,
                "this model has no covariance for a correlation of %g; lower it", rho);
}

static void fill_courses(const Trial *trial) {
    size_t times = trial->shape.times;
    const SampleFacts *samples = trial->simulation->design.samples;
    for (size_t t = 0; t < times; t++) {
        double course = samples[t].time / samples[times - 1].time;
        for (ResponseShape shape = 0; shape < SHAPE_COUNT; shape++)
            trial->shapes[shape * times + t] =
                response_at(shape, shape == PLATEAU ? fmax(course - PLATEAU_ONSET, 0) : course);
        trial->surges[t] = 1 + NOISE_SURGE * response_at(EARLY_PULSE, course / SURGE_SLOWNESS);
    }
}

bool trial_simulate(SimulationRequest request, Simulation *simulation, Context *context) {
    SimulationShape shape = {.genes = or_default(request.genes, TRIAL_GENES),
                             .conditions = or_default(request.conditions, ARMS),
                             .times = or_default(request.times, TRIAL_TIMES),
                             .replicates = or_default(request.replicates, TRIAL_SUBJECTS)};
    /* Two times would miss the early pulse, and some changed genes would show no change. */
    if (shape.conditions != ARMS || shape.times < 3)
        return fail(context, FAILURE_USAGE,
                    "the trial has 2 conditions, drug and placebo, and needs at least 3 times");
    size_t times = shape.times;
    double nu = or_own(request.nu, (double)times + TRIAL_SPARE_DF);
    if (!simulation_nu_suffices(nu, times, context) || !start_trial(shape, simulation, context))
        return false;
    AUTO_ARENA Arena scratch = {0};
    Trial trial = {
        .shape = shape,
        .seed = request.seed,
        .nu = nu,
        .effect = or_own(request.effect, 1),
        .root = ARENA_NEW(&scratch, double, times *times),
        .shapes = ARENA_NEW(&scratch, double, SHAPE_COUNT *times),
        .shared = hidden_factors_start(or_own(request.gene_correlation, TRIAL_GENE_CORRELATION),
                                       simulation->table.sample_count, request.seed, &scratch),
        .surges = ARENA_NEW(&scratch, double, times),
        .classes = ARENA_NEW(&scratch, size_t, shape.genes),
        .simulation = simulation};
    if (!allocated(context, &scratch) ||
        !fill_root(&trial, or_own(request.correlation, TRIAL_CORRELATION), context))
        return false;
    fill_courses(&trial);
    Random random;
    for (size_t series = 0; series < ARMS * shape.replicates; series++)
        hidden_factors_redraw(&trial.shared, series * times, times,
                              stream(&trial, FOR_FACTORS, 0, series, &random));
    gsl_rng *rng = stream(&trial, FOR_DESIGN, 0, 0, &random);
    simulation_choose_changed(share_or_own(request.changed, TRIAL_CHANGED), rng, simulation);
    for (size_t gene = 0; gene < shape.genes; gene++)
        simulation->table.symbols->values[gene] = draw_symbol(gene, rng, &context->memory);
    return parallel_for(shape.genes, GENES_PER_CHUNK, draw_chunk, &trial, context) &&
           simulate_response_sets(trial.classes, request.seed, simulation, context);
}
