#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/discoveries_studies.h"
#include "src/simulation/discoveries_trial.h"

#include <math.h>

enum { PAPER_REPETITIONS = 800, DRAWN_REPETITIONS = 200, FIRST_GROUP = 7, SECOND_GROUP = 8 };
static const double DELTA[STUDY_DELTAS] = {[SHALLOW_DELTA] = -2, [DEEP_DELTA] = -2.5};

/* The paper's three, then two that strain its assumption that every gene is null. */
static const struct {
    size_t shapes;
    double changed;
} MODELS[] = {{0, 0}, {1, 0}, {2, 0}, {1, 0.02}, {1, 0.1}};

typedef struct {
    double alpha, center_count, truth[STUDY_DELTAS];
    double estimates[STUDY_DELTAS][PUBLISHED_ESTIMATORS]; /* NaN where the estimate is not sound */
} Trial;

/* With equal repetitions, a model has the same data sets whichever others are run. */
typedef struct {
    size_t repetitions, genes;
    uint64_t seed;
    size_t first_model, model_count;
    bool estimated[STUDY_DELTAS];
    Trial *trials; /* model after model */
} ErrorTask;

static bool measure(const KnownExperiment *experiment, const bool *estimated, Trial *trial,
                    Context *context) {
    trial->alpha = experiment->correlation.alpha;
    for (size_t d = 0; d < STUDY_DELTAS; d++) {
        CountSetting setting = known_setting(experiment, DELTA[d]);
        trial->center_count = (double)setting.center_count;
        trial->truth[d] = known_false_count(experiment, DELTA[d]);
        for (Estimator e = 0; estimated[d] && e < PUBLISHED_ESTIMATORS; e++) {
            FalseCount estimate;
            if (!false_count_estimate(setting, e, &estimate, context))
                return false;
            trial->estimates[d][e] = estimate.mean;
        }
    }
    return true;
}

static bool run_trial(void *user_data, Chunk chunk) {
    const ErrorTask *study = user_data;
    size_t stream = study->first_model * study->repetitions + chunk.index;
    size_t model = stream / study->repetitions;
    Random random;
    random_start(&random, study->seed, stream);
    SimulationRequest request = {.genes = study->genes,
                                 .replicates = SECOND_GROUP,
                                 .changed = MODELS[model].changed,
                                 .seed = random_bits(&random)};
    AUTO_CONTEXT Context context = {0};
    KnownExperiment experiment;
    return known_experiment_draw(paper_gamma_shapes[MODELS[model].shapes], PAPER_SHARED, request,
                                 FIRST_GROUP, &experiment, &context) &&
           measure(&experiment, study->estimated, &study->trials[chunk.index], &context);
}

static bool run_trials(ErrorTask *study, Arena *scratch, Context *context) {
    study->genes = or_default(study->genes, PAPER_GENES);
    study->trials = arena_alloc(scratch, study->repetitions, study->model_count * sizeof(Trial));
    return known_genes_suffice(study->genes, context) && allocated(context, scratch) &&
           parallel_for(study->model_count * study->repetitions, 1, run_trial, study, context);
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
    size_t model = row / STUDY_DELTAS, d = row % STUDY_DELTAS;
    double sum[PUBLISHED_ESTIMATORS] = {0}, squares[PUBLISHED_ESTIMATORS] = {0}, sound = 0;
    for (size_t i = 0; i < study->repetitions; i++) {
        const Trial *trial = &study->trials[model * study->repetitions + i];
        alphas[i] = trial->alpha;
        if (count_present(trial->estimates[d], PUBLISHED_ESTIMATORS) < PUBLISHED_ESTIMATORS)
            continue;
        sound++;
        for (Estimator e = 0; e < PUBLISHED_ESTIMATORS; e++) {
            double error = trial->estimates[d][e] - trial->truth[d];
            sum[e] += error;
            squares[e] += square(error);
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
    ErrorTask study = {or_default(repetitions, PAPER_REPETITIONS), genes, seed,
                       .model_count = COUNT_OF(MODELS), .estimated = {true, true}};
    AUTO_ARENA Arena scratch = {0};
    double *alphas = ARENA_NEW(&scratch, double, study.repetitions);
    *listing = (Listing){.title = "Errors of the estimates of F on simulated data",
                         .row_count = COUNT_OF(MODELS) * STUDY_DELTAS};
    Columns columns = add_columns(listing, context);
    if (!run_trials(&study, &scratch, context))
        return false;
    for (size_t row = 0; row < listing->row_count; row++)
        summarise(&study, row, alphas, &columns);
    return true;
}

bool estimates_study(size_t repetitions, size_t genes, uint64_t seed, StudyDelta d,
                     Listing *listing, Context *context) {
    ErrorTask study = {or_default(repetitions, DRAWN_REPETITIONS), genes, seed,
                       .model_count = PAPER_SHAPE_SETS};
    study.estimated[d] = true;
    *listing = (Listing){.title = "The true F of each simulated data set, and its estimates",
                         .row_count = study.model_count * study.repetitions};
    double *shape = listing_new_reals(listing, "kappa", context);
    double *delta = listing_new_reals(listing, "delta", context);
    double *truth = listing_new_integers(listing, "true_f", context);
    double *estimates[PUBLISHED_ESTIMATORS];
    for (Estimator e = 0; e < PUBLISHED_ESTIMATORS; e++)
        estimates[e] = listing_new_reals(
            listing, arena_printf(&context->memory, "f_%s", estimator_keys[e]), context);
    AUTO_ARENA Arena scratch = {0};
    if (!run_trials(&study, &scratch, context))
        return false;
    size_t unsound = 0;
    for (size_t row = 0; row < listing->row_count; row++) {
        const Trial *trial = &study.trials[row];
        shape[row] = paper_gamma_shapes[MODELS[row / study.repetitions].shapes].shape;
        delta[row] = DELTA[d];
        truth[row] = trial->truth[d];
        for (Estimator e = 0; e < PUBLISHED_ESTIMATORS; e++)
            estimates[e][row] = trial->estimates[d][e];
        unsound += PUBLISHED_ESTIMATORS - count_present(trial->estimates[d], PUBLISHED_ESTIMATORS);
    }
    add_notice(context, "%zu simulated data set%s of %zu genes for each κ; the paper has %d",
               study.repetitions, plural(study.repetitions), study.genes, PAPER_REPETITIONS);
    if (unsound > 0)
        add_notice(context, "left out as unsound: %zu estimate%s", unsound, plural(unsound));
    return true;
}

enum { CORNERS = 6 }; /* of a box with one cut off, and the first again */

static void trace_domain(CountDomain domain, double *f, double *c) {
    double genes = (double)domain.genes, left = (double)domain.f_low, low = (double)domain.c_low;
    double right = (double)domain.f_high, high = (double)domain.c_high;
    const double corners[CORNERS][2] = {{left, low},
                                        {right, low},
                                        {right, fmin(high, genes - right)},
                                        {fmin(right, genes - high), high},
                                        {left, high},
                                        {left, low}};
    for (size_t i = 0; i < CORNERS; i++) {
        f[i] = corners[i][0];
        c[i] = corners[i][1];
    }
}

bool domain_study(size_t repetitions, size_t genes, uint64_t seed, Listing *listing,
                  Context *context) {
    ErrorTask study = {or_default(repetitions, DRAWN_REPETITIONS), genes, seed, .first_model = 1,
                       .model_count = 1};
    *listing =
        (Listing){.title = "F and C of each simulated data set, and the corners of their domain",
                  .row_count = study.repetitions + CORNERS};
    const char **point = listing_new_texts(listing, "point", context);
    double *f = listing_new_integers(listing, "true_f", context);
    double *c = listing_new_integers(listing, "center_count", context);
    AUTO_ARENA Arena scratch = {0};
    double *alphas = ARENA_NEW(&scratch, double, study.repetitions);
    if (!run_trials(&study, &scratch, context))
        return false;
    for (size_t row = 0; row < listing->row_count; row++)
        point[row] = row < study.repetitions ? "data set" : "corner";
    for (size_t row = 0; row < study.repetitions; row++) {
        f[row] = study.trials[row].truth[SHALLOW_DELTA];
        c[row] = study.trials[row].center_count;
        alphas[row] = study.trials[row].alpha;
    }
    double alpha = median_in_place(alphas, study.repetitions);
    CountMoments moments;
    if (!count_moments(study.genes, known_regions(DELTA[SHALLOW_DELTA]), alpha, &moments, context))
        return false;
    trace_domain(count_domain(&moments, DEFAULT_EXTENT), f + study.repetitions,
                 c + study.repetitions);
    add_notice(context,
               "%zu simulated data set%s of %zu genes; the domain is for their median α, %.3g",
               study.repetitions, plural(study.repetitions), study.genes, alpha);
    return true;
}
