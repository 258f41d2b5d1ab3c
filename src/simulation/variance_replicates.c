#include "src/simulation/variance_replicates.h"

#include "src/base/parallel.h"
#include "src/dataset/build.h"
#include "src/methods/variance/flip_test.h"
#include "src/methods/variance/replicate_test.h"
#include "src/methods/variance/smoothing.h"
#include "src/simulation/unwatched_job.h"
#include "src/simulation/variance_models.h"
#include "src/simulation/variance_trial.h"

#include <gsl/gsl_randist.h>

enum { MODEL_CONDITIONS = 8 };
enum { STUDY_GENES = 300 };
static const double LEVEL = 0.05;
static const double NOISE = 0.4; /* of a sample, as a share of σ(t) */

/* Standard deviations of the logarithm of a sample's scale: its own part, and its series'. */
typedef struct {
    const char *name;
    double of_sample, of_series;
} Unevenness;

static const Unevenness EVEN = {"none", 0, 0}, BY_SAMPLE = {"samples", 0.15, 0},
                        BY_SERIES = {"series", 0.1, 0.1};

typedef struct {
    SimulationRequest request;
    Unevenness uneven;
    /* If not 0, all conditions are of the first class, and this multiplies the last one's σ(t). */
    double factor;
} Recipe;

static void draw_scales(Recipe recipe, size_t samples, double *scales) {
    SimulationRequest request = recipe.request;
    Random random;
    gsl_rng *generator = random_start(&random, request.seed, UINT64_MAX);
    for (size_t first = 0; first < samples; first += request.times) {
        bool changed = recipe.factor > 0 && first >= samples - request.replicates * request.times;
        double shared = gsl_ran_gaussian_ziggurat(generator, recipe.uneven.of_series);
        for (size_t t = 0; t < request.times; t++)
            scales[first + t] =
                (changed ? recipe.factor : 1) *
                exp(shared + gsl_ran_gaussian_ziggurat(generator, recipe.uneven.of_sample));
    }
}

/* What all genes have in common. */
typedef struct {
    Recipe recipe;
    double *scales, *centers; /* of each sample, and of each time */
    HiddenFactors shared;     /* for each class's times, and then for the samples */
} Common;

/* `curves` is room for a row of times for each class. */
static void draw_gene(const Common *common, size_t gene, double *curves, Simulation *simulation) {
    SimulationRequest request = common->recipe.request;
    bool one_class = common->recipe.factor > 0;
    size_t times = request.times, each = request.replicates * times;
    size_t classes = one_class ? 1 : VARIANCE_STUDY_CLASSES, samples = request.conditions * each;
    double *values = simulation->table.values + gene * samples;
    double *means = simulation->means + gene * samples;
    Random random;
    gsl_rng *generator = random_start(&random, request.seed, gene);
    GeneNoise noise = gene_noise(&common->shared, gene);
    gene_noise_fill(&noise, 0, classes * times, generator, curves);
    gene_noise_fill(&noise, classes * times, samples, generator, values);
    for (size_t class = 0; class < classes; class ++)
        correlate_times(or_own(request.correlation, VARIANCE_STUDY_RHO), times,
                        curves + class * times);
    for (size_t first = 0; first < samples; first += times) {
        size_t condition = one_class ? 0 : first / each;
        const double *sds = simulation->sds + condition * times;
        const double *curve = curves + variance_study_class(condition) * times;
        for (size_t t = 0, s = first; t < times; t++, s++) {
            means[s] = common->centers[t] + sds[t] * curve[t];
            values[s] =
                common->centers[t] + common->scales[s] * sds[t] * (curve[t] + NOISE * values[s]);
        }
    }
}

static bool simulate(Recipe recipe, Simulation *simulation, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    SimulationRequest request = recipe.request;
    if (!variance_start_study(request, simulation, context))
        return false;
    size_t samples = simulation->table.sample_count,
           curve_cells = VARIANCE_STUDY_CLASSES * request.times;
    double *curves = ARENA_NEW(&scratch, double, curve_cells);
    Common common = {recipe, ARENA_NEW(&scratch, double, samples),
                     ARENA_NEW(&scratch, double, request.times),
                     hidden_factors_start(or_own(request.gene_correlation, 0),
                                          curve_cells + samples, request.seed, &scratch)};
    if (!allocated(context, &scratch))
        return false;
    draw_scales(recipe, samples, common.scales);
    for (size_t t = 0; t < request.times; t++)
        common.centers[t] = variance_study_mean((double)t / (double)(request.times - 1));
    for (size_t gene = 0; gene < request.genes; gene++) {
        if (!report_progress(context, gene, request.genes))
            return false;
        draw_gene(&common, gene, curves, simulation);
    }
    return true;
}

bool variance_simulate_replicates(SimulationRequest request, Simulation *simulation,
                                  Context *context) {
    request.genes = or_default(request.genes, VARIANCE_STUDY_GENES);
    request.conditions = or_default(request.conditions, MODEL_CONDITIONS);
    request.times = or_default(request.times, VARIANCE_STUDY_TIMES);
    request.replicates = or_default(request.replicates, REPLICATE_MODEL_REPLICATES);
    return simulate((Recipe){request, BY_SERIES, 0}, simulation, context);
}

typedef struct {
    bool done, by_replicates, by_flip;
} Outcome;

typedef struct {
    Recipe recipe;
    size_t draws;
    Outcome *outcomes;
} Trials;

static bool compare(const Subset *subset, size_t draws, uint64_t seed, Outcome *outcome,
                    Context *context) {
    GeneCurves curves;
    double bandwidth = NAN;
    VarianceSpread *spreads = NULL;
    VarianceReplicates *replicates = NULL;
    Spline spline = {0};
    VarianceBasis basis;
    VarianceFlips flips;
    ReplicateTests tests;
    if (!gene_curves(subset, (GeneCurvesChoice){0}, &curves, context) ||
        !variance_choose_bandwidth(&curves, &bandwidth, context) ||
        !variance_spreads(&curves, bandwidth, &spreads, context) ||
        !variance_default_spline(&curves, true, true, &spline, context) ||
        !variance_basis(&curves, spline, &basis, context) ||
        !variance_flip_tests(&curves, spreads, &basis, (DrawLimits){.most = draws}, seed, &flips,
                             context) ||
        !variance_replicates(&curves, bandwidth, &replicates, context) ||
        !variance_replicate_tests(&curves, replicates, &tests, context))
        return false;
    outcome->by_replicates = tests.p[0] <= LEVEL;
    outcome->by_flip = flips.p[0] <= LEVEL;
    return true;
}

static bool run_trial(void *user_data, Chunk chunk) {
    const Trials *trials = user_data;
    AUTO_CONTEXT Context context = {0};
    Random random;
    random_start(&random, trials->recipe.request.seed, chunk.index);
    Recipe recipe = trials->recipe;
    recipe.request.seed = random_bits(&random);
    Simulation simulation;
    Dataset data;
    Subset subset;
    Outcome *outcome = &trials->outcomes[chunk.index];
    outcome->done =
        simulate(recipe, &simulation, &context) &&
        dataset_build(&simulation.table, &simulation.design, TRANSFORM_NONE, &data, &context) &&
        subset_build(&data, (SubsetChoice){0}, &subset, &context) &&
        compare(&subset, trials->draws, random_bits(&random), outcome, &context);
    return context.failure != FAILURE_MEMORY;
}

typedef struct {
    double by_replicates, by_flip, data_sets;
} Rates;

static bool measure(Recipe recipe, VarianceStudyRequest study, Rates *rates, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Trials trials = {recipe, study.draws, ARENA_NEW(&scratch, Outcome, study.runs)};
    Job job = unwatched_job(context);
    AUTO_CONTEXT Context apart = {.job = &job};
    if (!allocated(&apart, &scratch) || !parallel_for(study.runs, 1, run_trial, &trials, &apart))
        return fail_like(context, &apart);
    *rates = (Rates){0};
    for (size_t i = 0; i < study.runs; i++) {
        rates->data_sets += trials.outcomes[i].done;
        rates->by_replicates += trials.outcomes[i].by_replicates;
        rates->by_flip += trials.outcomes[i].by_flip;
    }
    rates->by_replicates /= rates->data_sets;
    rates->by_flip /= rates->data_sets;
    return true;
}

bool variance_study_replicates(VarianceStudyRequest study, Listing *listing, Context *context) {
    static const size_t REPLICATES[] = {2, 3, 5};
    static const double FACTORS[REPLICATE_STUDY_FACTORS] = {1, 1.25, 2};
    static const struct {
        const Unevenness *uneven;
        size_t times;
    } KINDS[] = {{&EVEN, 6}, {&BY_SAMPLE, 6}, {&BY_SERIES, 6}, {&BY_SERIES, 24}};
    size_t genes = or_default(study.genes, STUDY_GENES);
    if (!variance_genes_suffice(genes, context))
        return false;
    *listing = (Listing){.title = "Conditions with replicates: share separated at the 5% level",
                         .row_count = COUNT_OF(KINDS) * COUNT_OF(REPLICATES) * COUNT_OF(FACTORS)};
    const char **uneven = listing_new_texts(listing, "uneven", context);
    double *times = listing_new_integers(listing, "times", context);
    double *replicates = listing_new_integers(listing, "replicates", context);
    double *factor = listing_new_reals(listing, "sd_factor", context);
    double *by_replicates = listing_new_reals(listing, "replicate_test", context);
    double *by_flip = listing_new_reals(listing, "flip", context);
    double *data_sets = listing_new_integers(listing, "data_sets", context);
    if (!allocated(context, NULL))
        return false;
    Random seeds;
    random_start(&seeds, study.seed, 0);
    for (size_t row = 0; row < listing->row_count; row++) {
        size_t run = row / COUNT_OF(FACTORS), kind = run / COUNT_OF(REPLICATES);
        Recipe recipe = {{genes, 2, KINDS[kind].times, REPLICATES[run % COUNT_OF(REPLICATES)],
                          .changed = NAN, .seed = random_bits(&seeds)},
                         *KINDS[kind].uneven,
                         FACTORS[row % COUNT_OF(FACTORS)]};
        Rates rates;
        if (!report_progress(context, row, listing->row_count) ||
            !measure(recipe, study, &rates, context))
            return false;
        uneven[row] = recipe.uneven.name;
        times[row] = (double)recipe.request.times;
        replicates[row] = (double)recipe.request.replicates;
        factor[row] = recipe.factor;
        by_replicates[row] = rates.by_replicates;
        by_flip[row] = rates.by_flip;
        data_sets[row] = rates.data_sets;
    }
    return true;
}
