#include "src/simulation/variance_replicates.h"

#include "src/base/parallel.h"
#include "src/dataset/build.h"
#include "src/methods/variance/flip_test.h"
#include "src/methods/variance/replicate_test.h"
#include "src/methods/variance/smoothing.h"
#include "src/simulation/variance_models.h"

#include <gsl/gsl_randist.h>

enum { MODEL_CONDITIONS = 8, MODEL_REPLICATES = 3 };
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

/* `curves` is room for a row of times for each class. */
static void draw_gene(Recipe recipe, size_t gene, const double *scales, double *curves,
                      double *values) {
    SimulationRequest request = recipe.request;
    size_t times = request.times, each = request.replicates * times;
    Random random;
    gsl_rng *generator = random_start(&random, request.seed, gene);
    for (size_t class = 0; class < (recipe.factor > 0 ? 1 : VARIANCE_STUDY_CLASSES); class ++)
        variance_draw_expression(class, 1, times, generator, curves + class * times);
    for (size_t sample = 0; sample < request.conditions * each; sample++) {
        size_t class = recipe.factor > 0 ? 0 : variance_study_class(sample / each);
        size_t t = sample % times;
        double u = (double)t / (double)(times - 1), mean = variance_study_mean(u);
        double noise = gsl_ran_gaussian_ziggurat(generator, NOISE * variance_study_sd(class, u));
        values[sample] = mean + scales[sample] * (curves[class * times + t] - mean + noise);
    }
}

static bool simulate(Recipe recipe, Simulation *simulation, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    if (!variance_start_study(recipe.request, simulation, context))
        return false;
    size_t samples = simulation->table.sample_count;
    double *scales = ARENA_NEW(&scratch, double, samples);
    double *curves = ARENA_NEW(&scratch, double, VARIANCE_STUDY_CLASSES *recipe.request.times);
    if (!allocated(context, &scratch))
        return false;
    draw_scales(recipe, samples, scales);
    for (size_t gene = 0; gene < recipe.request.genes; gene++) {
        if (!report_progress(context, gene, recipe.request.genes))
            return false;
        draw_gene(recipe, gene, scales, curves, simulation->table.values + gene * samples);
    }
    return true;
}

bool variance_simulate_replicates(SimulationRequest request, Simulation *simulation,
                                  Context *context) {
    request.genes = or_default(request.genes, VARIANCE_STUDY_GENES);
    request.conditions = or_default(request.conditions, MODEL_CONDITIONS);
    request.times = or_default(request.times, VARIANCE_STUDY_TIMES);
    request.replicates = or_default(request.replicates, MODEL_REPLICATES);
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
    if (!allocated(context, &scratch) || !parallel_for(study.runs, 1, run_trial, &trials, context))
        return false;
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
    if (genes < VARIANCE_MIN_GENES)
        return fail(context, FAILURE_USAGE,
                    "a variance function needs at least %d genes; ask for more",
                    VARIANCE_MIN_GENES);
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
        Recipe recipe = {{genes, 2, KINDS[kind].times, REPLICATES[run % COUNT_OF(REPLICATES)], NAN,
                          random_bits(&seeds)},
                         *KINDS[kind].uneven,
                         FACTORS[row % COUNT_OF(FACTORS)]};
        Rates rates;
        if (!measure(recipe, study, &rates, context))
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
