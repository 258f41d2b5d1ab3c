#include "src/base/parallel.h"
#include "src/methods/false_discoveries/firmness.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/discoveries_studies.h"
#include "src/simulation/discoveries_trial.h"

static const size_t GROUP_SIZES[] = {3, 5, 10};
static const Estimator COMPARED[] = {ESTIMATOR_ADJUSTED, ESTIMATOR_THIRD, ESTIMATOR_MEAN};
static const double DELTA = -2.5, CHANGED = 0.1;

enum { SIZES = COUNT_OF(GROUP_SIZES), SCENARIOS = 4 * SIZES, USUAL_REPETITIONS = 400 };

typedef struct {
    size_t group_size;
    bool correlated;
    double changed;
} Scenario;

static Scenario scenario_at(size_t row) {
    return (Scenario){GROUP_SIZES[row % SIZES], row / SIZES % 2, row < SCENARIOS / 2 ? 0 : CHANGED};
}

typedef struct {
    double truth, null_share;
    bool firm;
    double means[COUNT_OF(COMPARED)]; /* NaN where the estimate is not sound */
    bool covered[COUNT_OF(COMPARED)];
} Outcome;

typedef struct {
    size_t repetitions, genes;
    uint64_t seed;
    Outcome *outcomes; /* scenario after scenario */
} AdjustedTask;

static bool judge(const KnownExperiment *experiment, Outcome *outcome, Context *context) {
    CountSetting setting = known_setting(experiment, DELTA);
    FalseCount estimates[COUNT_OF(COMPARED)];
    AdjustedFit adjusted;
    if (!false_count_adjusted(setting, &adjusted, &estimates[0], context))
        return false;
    size_t tail = regions_count(&experiment->values, setting.regions).tail;
    outcome->firm = firmness_of(setting, &adjusted.moments, &estimates[0], tail) == FIRM;
    outcome->truth = known_false_count(experiment, DELTA);
    outcome->null_share = null_share_value(experiment->share);
    for (size_t i = 0; i < COUNT_OF(COMPARED); i++) {
        FalseCount *f = &estimates[i];
        if (i > 0 && !false_count_estimate(setting, COMPARED[i], f, context))
            return false;
        outcome->means[i] = f->mean;
        outcome->covered[i] = f->low75 <= outcome->truth && outcome->truth <= f->high75;
    }
    return true;
}

static bool run_once(void *user_data, Chunk chunk) {
    const AdjustedTask *study = user_data;
    Scenario scenario = scenario_at(chunk.index / study->repetitions);
    Random random;
    random_start(&random, study->seed, chunk.index);
    SimulationRequest request = {.genes = study->genes,
                                 .replicates = scenario.group_size,
                                 .changed = scenario.changed,
                                 .seed = random_bits(&random)};
    AUTO_CONTEXT Context context = {0};
    KnownExperiment experiment;
    return known_experiment_draw(paper_gamma_shapes[1], scenario.correlated ? PAPER_SHARED : 0,
                                 request, scenario.group_size, &experiment, &context) &&
           judge(&experiment, &study->outcomes[chunk.index], &context);
}

static void list_scenarios(const AdjustedTask *study, Listing *listing, Context *context) {
    double *changed = listing_new_reals(listing, "changed", context);
    const char **genes = listing_new_texts(listing, "genes", context);
    double *sizes = listing_new_integers(listing, "group_size", context);
    double *runs = listing_new_integers(listing, "data_sets", context);
    double *truth = listing_new_reals(listing, "true_f", context);
    double *share = listing_new_reals(listing, "null_share", context);
    double *firm = listing_new_reals(listing, "share_firm", context);
    for (size_t row = 0; !context->memory.failed && row < SCENARIOS; row++) {
        Scenario scenario = scenario_at(row);
        changed[row] = scenario.changed;
        genes[row] = scenario.correlated ? "correlated" : "independent";
        sizes[row] = (double)scenario.group_size;
        runs[row] = (double)study->repetitions;
        truth[row] = share[row] = firm[row] = 0;
        for (size_t i = 0; i < study->repetitions; i++) {
            const Outcome *outcome = &study->outcomes[row * study->repetitions + i];
            truth[row] += outcome->truth / runs[row];
            share[row] += outcome->null_share / runs[row];
            firm[row] += outcome->firm / runs[row];
        }
    }
}

static void list_errors(const AdjustedTask *study, size_t compared, Listing *listing,
                        Context *context) {
    Arena *memory = &context->memory;
    const char *key = estimator_keys[COMPARED[compared]];
    double *sound = listing_new_integers(listing, arena_printf(memory, "sound_%s", key), context);
    double *mean = listing_new_reals(listing, arena_printf(memory, "f_%s", key), context);
    double *error = listing_new_reals(listing, arena_printf(memory, "rmse_%s", key), context);
    double *coverage = listing_new_reals(listing, arena_printf(memory, "covers_%s", key), context);
    for (size_t row = 0; !memory->failed && row < SCENARIOS; row++) {
        double count = 0, sum = 0, squares = 0, covered = 0;
        for (size_t i = 0; i < study->repetitions; i++) {
            const Outcome *outcome = &study->outcomes[row * study->repetitions + i];
            if (isnan(outcome->means[compared]))
                continue;
            count++;
            sum += outcome->means[compared];
            squares += square(outcome->means[compared] - outcome->truth);
            covered += outcome->covered[compared];
        }
        sound[row] = count;
        mean[row] = sum / count;
        error[row] = sqrt(squares / count);
        coverage[row] = covered / count;
    }
}

bool adjusted_error_study(size_t repetitions, size_t genes, uint64_t seed, Listing *listing,
                          Context *context) {
    AdjustedTask study = {or_default(repetitions, USUAL_REPETITIONS),
                          or_default(genes, PAPER_GENES), seed, NULL};
    AUTO_ARENA Arena scratch = {0};
    study.outcomes = arena_alloc(&scratch, study.repetitions, SCENARIOS * sizeof(Outcome));
    if (!known_genes_suffice(study.genes, context) || !allocated(context, &scratch) ||
        !parallel_for(SCENARIOS * study.repetitions, 1, run_once, &study, context))
        return false;
    *listing = (Listing){.title = "Errors of the adjusted estimate of F on simulated data",
                         .row_count = SCENARIOS};
    list_scenarios(&study, listing, context);
    for (size_t i = 0; i < COUNT_OF(COMPARED); i++)
        list_errors(&study, i, listing, context);
    return allocated(context, NULL);
}
