#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/discoveries_studies.h"
#include "src/simulation/discoveries_trial.h"

#include <math.h>

enum { DELTAS = 2, PAPER_REPETITIONS = 800, FIRST_GROUP = 7, SECOND_GROUP = 8 };
static const double DELTA[DELTAS] = {-2, -2.5};

/* The paper's three, then two that strain its assumption that every gene is null. */
static const struct {
    size_t shapes;
    double changed;
} MODELS[] = {{0, 0}, {1, 0}, {2, 0}, {1, 0.02}, {1, 0.1}};

typedef struct {
    double alpha;
    double errors[DELTAS][PUBLISHED_ESTIMATORS]; /* NaN where the estimate is not sound */
} Trial;

typedef struct {
    size_t repetitions, genes;
    uint64_t seed;
    Trial *trials; /* model after model */
} ErrorTask;

static bool measure_errors(const KnownExperiment *experiment, Trial *trial, Context *context) {
    for (size_t d = 0; d < DELTAS; d++) {
        CountSetting setting = known_setting(experiment, DELTA[d]);
        double truth = known_false_count(experiment, DELTA[d]);
        for (Estimator estimator = 0; estimator < PUBLISHED_ESTIMATORS; estimator++) {
            FalseCount estimate;
            if (!false_count_estimate(setting, estimator, &estimate, context))
                return false;
            trial->errors[d][estimator] = estimate.mean - truth;
        }
    }
    return true;
}

static bool run_trial(void *user_data, Chunk chunk) {
    const ErrorTask *study = user_data;
    size_t model = chunk.index / study->repetitions;
    Random random;
    random_start(&random, study->seed, chunk.index);
    SimulationRequest request = {.genes = study->genes,
                                 .replicates = SECOND_GROUP,
                                 .changed = MODELS[model].changed,
                                 .seed = random_bits(&random)};
    AUTO_CONTEXT Context context = {0};
    KnownExperiment experiment;
    if (!known_experiment_draw(paper_gamma_shapes[MODELS[model].shapes], PAPER_SHARED, request,
                               FIRST_GROUP, &experiment, &context))
        return false;
    study->trials[chunk.index].alpha = experiment.correlation.alpha;
    return measure_errors(&experiment, &study->trials[chunk.index], &context);
}

typedef struct {
    double *shape, *changed, *delta, *data_sets, *sound, *alpha;
    double *rmse[PUBLISHED_ESTIMATORS], *bias[PUBLISHED_ESTIMATORS];
} Columns;

static Columns add_columns(Listing *listing, Context *context) {
    Columns columns;
    columns.shape = listing_new_reals(listing, "kappa", context);
    columns.changed = listing_new_reals(listing, "changed", context);
    columns.delta = listing_new_reals(listing, "delta", context);
    columns.data_sets = listing_new_integers(listing, "data_sets", context);
    columns.sound = listing_new_integers(listing, "sound", context);
    columns.alpha = listing_new_reals(listing, "median_alpha", context);
    for (Estimator e = 0; e < PUBLISHED_ESTIMATORS; e++)
        columns.rmse[e] = listing_new_reals(
            listing, arena_printf(&context->memory, "rmse_%s", estimator_keys[e]), context);
    for (Estimator e = 0; e < PUBLISHED_ESTIMATORS; e++)
        columns.bias[e] = listing_new_reals(
            listing, arena_printf(&context->memory, "bias_%s", estimator_keys[e]), context);
    return columns;
}

static void summarise(const ErrorTask *study, size_t row, double *alphas, const Columns *columns) {
    size_t model = row / DELTAS, d = row % DELTAS;
    double sum[PUBLISHED_ESTIMATORS] = {0}, squares[PUBLISHED_ESTIMATORS] = {0}, sound = 0;
    for (size_t i = 0; i < study->repetitions; i++) {
        const Trial *trial = &study->trials[model * study->repetitions + i];
        alphas[i] = trial->alpha;
        if (count_present(trial->errors[d], PUBLISHED_ESTIMATORS) < PUBLISHED_ESTIMATORS)
            continue;
        sound++;
        for (Estimator e = 0; e < PUBLISHED_ESTIMATORS; e++) {
            sum[e] += trial->errors[d][e];
            squares[e] += square(trial->errors[d][e]);
        }
    }
    columns->shape[row] = paper_gamma_shapes[MODELS[model].shapes].shape;
    columns->changed[row] = MODELS[model].changed;
    columns->delta[row] = DELTA[d];
    columns->data_sets[row] = (double)study->repetitions;
    columns->sound[row] = sound;
    columns->alpha[row] = median_in_place(alphas, study->repetitions);
    for (Estimator e = 0; sound > 0 && e < PUBLISHED_ESTIMATORS; e++) {
        columns->rmse[e][row] = sqrt(squares[e] / sound);
        columns->bias[e][row] = sum[e] / sound;
    }
}

bool estimator_error_study(size_t repetitions, size_t genes, uint64_t seed, Listing *listing,
                           Context *context) {
    ErrorTask study = {or_default(repetitions, PAPER_REPETITIONS), or_default(genes, PAPER_GENES),
                       seed, NULL};
    if (!known_genes_suffice(study.genes, context))
        return false;
    AUTO_ARENA Arena scratch = {0};
    study.trials = arena_alloc(&scratch, study.repetitions, COUNT_OF(MODELS) * sizeof(Trial));
    double *alphas = ARENA_NEW(&scratch, double, study.repetitions);
    *listing = (Listing){.title = "Errors of the estimates of F on simulated data",
                         .row_count = COUNT_OF(MODELS) * DELTAS};
    Columns columns = add_columns(listing, context);
    if (!allocated(context, &scratch) ||
        !parallel_for(COUNT_OF(MODELS) * study.repetitions, 1, run_trial, &study, context))
        return false;
    for (size_t row = 0; row < listing->row_count; row++)
        summarise(&study, row, alphas, &columns);
    return true;
}
