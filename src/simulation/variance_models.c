#include "src/simulation/variance_models.h"

#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { STUDY = 0, MODEL_GENES = 20 };
static const double MODEL_SHIFT = 0.2, STUDY_HOURS = 21;

static double even_u(size_t t, size_t times) {
    return (double)t / (double)(times - 1);
}

/* Standard normal values with correlation ρ between neighbours. */
static void draw_chain(double rho, size_t times, gsl_rng *generator, double *values) {
    gene_noise_fill(&(GeneNoise){0}, 0, times, generator, values);
    correlate_times(rho, times, values);
}

double variance_model_mean(size_t model, double u) {
    if (model == 1)
        return cos(4 * M_PI * u) - 2 * square(u - 0.5) + 1;
    if (model == 2)
        return sin(4 * M_PI * u) - 2 * square(u - 0.75) + 1;
    return sin(2 * M_PI * u) - cos(2 * M_PI * u);
}

static double w_variance(double mu) {
    return VARIANCE_MODEL_SIGMA2 * exp(VARIANCE_MODEL_ALPHA * mu);
}

void variance_draw_w(size_t model, double shift, size_t times, gsl_rng *generator, double *w) {
    draw_chain(VARIANCE_MODEL_RHO, times, generator, w);
    for (size_t t = 0; t < times; t++) {
        double mu = variance_model_mean(model, even_u(t, times)) + shift;
        w[t] = mu + sqrt(w_variance(mu)) * w[t];
    }
}

/* Classes A and C have the members of the paper's two classes. */
size_t variance_study_class(size_t condition) {
    static const char CLASSES[] = "ABACBACAABAAAAADCBADBADB";
    return (size_t)(CLASSES[condition % VARIANCE_STUDY_CONDITIONS] - 'A');
}

double variance_study_mean(double u) {
    return 6 + 3 / (1 + exp(-8 * (u - 0.4)));
}

double variance_study_sd(size_t class, double u) {
    switch (class) {
    case 0: /* slowly rising */
        return 0.15 * exp(1.2 * u);
    case 1: /* settling after a shock */
        return 0.2 + 1.1 * exp(-square(u / 0.4));
    case 2: /* a burst in the middle */
        return 0.25 * exp(1.8 * square(sin(M_PI * u)));
    default: /* fanning out late */
        return 0.2 + 1.6 * u * u;
    }
}

void variance_draw_expression(size_t class, double factor, size_t times, gsl_rng *generator,
                              double *values) {
    draw_chain(VARIANCE_STUDY_RHO, times, generator, values);
    for (size_t t = 0; t < times; t++) {
        double u = even_u(t, times);
        values[t] = variance_study_mean(u) + factor * variance_study_sd(class, u) * values[t];
    }
}

/* A value is center + spread × a standard normal one. For the paper's models that gives W. */
typedef struct {
    double center, spread;
} Normal;

static Normal normal_at(size_t model, double effect, size_t condition, double u) {
    if (model != STUDY) {
        double mu = variance_model_mean(model, u) + effect * MODEL_SHIFT * (double)(condition % 2);
        return (Normal){mu, sqrt(w_variance(mu))};
    }
    double sd = variance_study_sd(variance_study_class(condition), u);
    return (Normal){variance_study_mean(u), sd * pow(sd / variance_study_sd(0, u), effect - 1)};
}

/* Signs do not change W, so they are chosen, largest value first, to bring each sample's mean close
 * to 0. Random ones would leave a mean large enough to distort the smallest squares. */
static bool balance_signs(const Table *table, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *sizes = ARENA_NEW(&scratch, double, table->gene_count);
    size_t *order = ARENA_NEW(&scratch, size_t, table->gene_count);
    if (!allocated(context, &scratch))
        return false;
    for (size_t sample = 0; sample < table->sample_count; sample++) {
        for (size_t gene = 0; gene < table->gene_count; gene++)
            sizes[gene] = table->values[gene * table->sample_count + sample];
        if (!report_progress(context, sample, table->sample_count) ||
            !order_descending(sizes, table->gene_count, order, context))
            return false;
        double sum = 0;
        for (size_t i = 0; i < table->gene_count; i++) {
            bool negative = i == 0 ? sample % 2 == 1 : sum > 0;
            double value = negative ? -sizes[order[i]] : sizes[order[i]];
            table->values[order[i] * table->sample_count + sample] = value;
            sum += value;
        }
    }
    return true;
}

static SimulationShape shape_of(bool study, SimulationRequest request) {
    return (SimulationShape){
        .genes = or_default(request.genes, study ? VARIANCE_STUDY_GENES : MODEL_GENES),
        .conditions = or_default(request.conditions, study ? VARIANCE_STUDY_CONDITIONS : 2),
        .times = or_default(request.times, study ? VARIANCE_STUDY_TIMES : VARIANCE_MODEL_TIMES),
        .replicates = or_default(request.replicates, 1),
    };
}

static bool start(size_t model, SimulationRequest request, Simulation *simulation,
                  Context *context) {
    static const char *const CLASS_NAMES[VARIANCE_STUDY_CLASSES] = {"A", "B", "C", "D"};
    bool study = model == STUDY;
    SimulationShape shape = shape_of(study, request);
    if (shape.times < 2)
        return fail(context, FAILURE_USAGE,
                    "a variance function needs at least 2 times; ask for more");
    double *times = ALLOCATE(context, double, shape.times);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < shape.times; t++)
        times[t] = study ? STUDY_HOURS * (double)t / (double)(shape.times - 1) : (double)t;
    shape.time_values = times;
    if (!simulation_start(shape, simulation, context))
        return false;
    size_t samples = simulation->table.sample_count, each = shape.replicates * shape.times;
    simulation->design.time_unit = study ? "h" : NULL;
    simulation->sample_class = ALLOCATE(context, const char *, samples);
    simulation->sds = ALLOCATE(context, double, shape.conditions *shape.times);
    if (!allocated(context, NULL))
        return false;
    for (size_t sample = 0; sample < samples; sample++)
        simulation->sample_class[sample] =
            CLASS_NAMES[study ? variance_study_class(sample / each) : sample / each % 2];
    for (size_t i = 0; i < shape.conditions * shape.times; i++) {
        Normal normal = normal_at(model, or_own(request.effect, 1), i / shape.times,
                                  even_u(i % shape.times, shape.times));
        /* The second is the paper's equation 8. */
        simulation->sds[i] =
            study ? normal.spread : exp((normal.center + square(normal.spread) / 2) / 2);
    }
    return true;
}

bool variance_start_study(SimulationRequest request, Simulation *simulation, Context *context) {
    return start(STUDY, request, simulation, context);
}

static bool simulate(size_t model, SimulationRequest request, Simulation *simulation,
                     Context *context) {
    bool study = model == STUDY;
    if (!start(model, request, simulation, context))
        return false;
    SimulationShape shape = shape_of(study, request);
    size_t samples = simulation->table.sample_count, each = shape.replicates * shape.times;
    AUTO_ARENA Arena scratch = {0};
    Normal *normals = ARENA_NEW(&scratch, Normal, samples);
    HiddenFactors shared =
        hidden_factors_start(or_own(request.gene_correlation, 0), samples, request.seed, &scratch);
    if (!allocated(context, &scratch))
        return false;
    for (size_t s = 0; s < samples; s++)
        normals[s] = normal_at(model, or_own(request.effect, 1), s / each,
                               even_u(s % shape.times, shape.times));
    double rho = or_own(request.correlation, study ? VARIANCE_STUDY_RHO : VARIANCE_MODEL_RHO);
    for (size_t gene = 0; gene < shape.genes; gene++) {
        if (!report_progress(context, gene, shape.genes))
            return false;
        Random random;
        GeneNoise noise = gene_noise(&shared, gene);
        double *row = simulation->table.values + gene * samples;
        gene_noise_fill(&noise, 0, samples, random_start(&random, request.seed, gene), row);
        for (size_t first = 0; first < samples; first += shape.times)
            correlate_times(rho, shape.times, row + first);
        for (size_t s = 0; s < samples; s++) {
            double value = normals[s].center + normals[s].spread * row[s];
            row[s] = study ? value : exp(value / 2);
            simulation->means[gene * samples + s] = study ? normals[s].center : 0;
        }
    }
    return study || balance_signs(&simulation->table, context);
}

bool variance_simulate_model_1(SimulationRequest request, Simulation *simulation,
                               Context *context) {
    return simulate(1, request, simulation, context);
}

bool variance_simulate_model_2(SimulationRequest request, Simulation *simulation,
                               Context *context) {
    return simulate(2, request, simulation, context);
}

bool variance_simulate_model_3(SimulationRequest request, Simulation *simulation,
                               Context *context) {
    return simulate(3, request, simulation, context);
}

bool variance_simulate_study(SimulationRequest request, Simulation *simulation, Context *context) {
    return simulate(STUDY, request, simulation, context);
}
