#include "src/simulation/variance_studies.h"

#include "src/base/parallel.h"
#include "src/methods/variance/flip_test.h"
#include "src/methods/variance/wald_test.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/unwatched_job.h"
#include "src/simulation/variance_models.h"
#include "src/simulation/variance_trial.h"

#include <gsl/gsl_statistics_double.h>

enum { SIZES = 3, SHIFTS = 5, FEWEST_PAPER_GENES = 20 };
static const double LEVEL = 0.05;

/* What is measured on each data set. */
enum {
    WALD,
    FLIP,
    SIGMA2,
    ALPHA,
    RHO,
    MU_ERROR,
    NORMAL_RATIO,
    LOGNORMAL_RATIO,
    COVERAGE,
    HELD,
    MEASURES
};

typedef struct {
    VarianceScenario scenario;
    size_t draws;
    uint64_t seed;
    double *measures; /* a row a repetition */
    bool *fitted;
} Trials;

typedef struct {
    double mean[MEASURES], sd[MEASURES];
    size_t fitted;
} TrialSummary;

static void compare_with_truth(size_t model, const VarianceTrace *trace, double *measures) {
    double weight = 1 / (double)trace->count;
    for (size_t t = 0; t < trace->count; t++) {
        if (model != EXPRESSION_MODEL) {
            double error = trace->mu_w.value[t] - variance_model_mean(model, trace->u[t]);
            measures[MU_ERROR] += weight * square(error);
            continue;
        }
        double sd = variance_study_sd(0, trace->u[t]);
        measures[NORMAL_RATIO] += weight * trace->sd_normal.value[t] / sd;
        measures[LOGNORMAL_RATIO] += weight * trace->sd_lognormal.value[t] / sd;
        if (trace->sd_normal.low[t] <= sd && sd <= trace->sd_normal.high[t])
            measures[COVERAGE] += weight;
    }
    measures[MU_ERROR] = sqrt(measures[MU_ERROR]);
}

static bool measure(VarianceScenario scenario, size_t draws, Random *random, double *measures,
                    Context *context) {
    FittedScenario drawn;
    VarianceWaldTests wald;
    VarianceFlips flips;
    if (!scenario_fit(scenario, &random->generator, &drawn, context) ||
        !variance_wald_tests(&drawn.curves, drawn.fits, drawn.basis.size, &wald, context) ||
        !variance_flip_tests(&drawn.curves, drawn.spreads, &drawn.basis,
                             (DrawLimits){.most = draws}, random_bits(random), &flips, context))
        return false;
    measures[WALD] = wald.p[0] <= LEVEL;
    measures[FLIP] = flips.p[0] <= LEVEL;
    measures[SIGMA2] = drawn.fits[0].sigma2;
    measures[ALPHA] = drawn.fits[0].alpha;
    measures[RHO] = drawn.fits[0].rho;
    measures[HELD] = drawn.fits[0].status != FIT_CONVERGED;
    compare_with_truth(scenario.model, &drawn.bands[0].at_times, measures);
    return true;
}

static bool run_trial(void *user_data, Chunk chunk) {
    const Trials *trials = user_data;
    AUTO_CONTEXT Context context = {0};
    Random random;
    random_start(&random, trials->seed, chunk.index);
    trials->fitted[chunk.index] = measure(trials->scenario, trials->draws, &random,
                                          trials->measures + chunk.index * MEASURES, &context);
    return context.failure != FAILURE_MEMORY;
}

/* Over the data sets that could be fitted; each listing says how many those were. */
static bool summarize(VarianceScenario scenario, VarianceStudyRequest study, Random *seeds,
                      TrialSummary *summary, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t repetitions = study.runs;
    Trials trials = {scenario, study.draws, random_bits(seeds),
                     arena_alloc(&scratch, repetitions, MEASURES * sizeof(double)),
                     ARENA_NEW(&scratch, bool, repetitions)};
    double *column = ARENA_NEW(&scratch, double, repetitions);
    Job job = unwatched_job(context);
    AUTO_CONTEXT Context apart = {.job = &job};
    if (!allocated(&apart, &scratch) || !parallel_for(repetitions, 1, run_trial, &trials, &apart))
        return fail_like(context, &apart);
    for (size_t m = 0; m < MEASURES; m++) {
        size_t count = 0;
        for (size_t i = 0; i < repetitions; i++)
            if (trials.fitted[i])
                column[count++] = trials.measures[i * MEASURES + m];
        summary->mean[m] = count > 0 ? gsl_stats_mean(column, 1, count) : NAN;
        summary->sd[m] = count > 1 ? gsl_stats_sd(column, 1, count) : NAN;
        summary->fitted = count;
    }
    return true;
}

typedef struct {
    const char *key;
    size_t measure;
    bool spread; /* the standard deviation, not the mean */
} Reported;

/* Runs a scenario a row, and adds the columns that they are reported in. */
static bool tabulate(const VarianceScenario *scenarios, const Reported *reported,
                     size_t reported_count, VarianceStudyRequest study, Listing *listing,
                     Context *context) {
    double *columns[2 * MEASURES];
    for (size_t i = 0; i < reported_count; i++)
        columns[i] = listing_new_reals(listing, reported[i].key, context);
    double *fitted = listing_new_integers(listing, "data_sets", context);
    if (!allocated(context, NULL) || !variance_genes_suffice(scenarios->genes, context))
        return false;
    Random seeds;
    random_start(&seeds, study.seed, 0);
    for (size_t row = 0; row < listing->row_count; row++) {
        TrialSummary summary;
        if (!report_progress(context, row, listing->row_count) ||
            !summarize(scenarios[row], study, &seeds, &summary, context))
            return false;
        for (size_t i = 0; i < reported_count; i++)
            columns[i][row] = (reported[i].spread ? summary.sd : summary.mean)[reported[i].measure];
        fitted[row] = (double)summary.fitted;
    }
    return true;
}

/* The columns that say what each row's scenario is. `change_key` may be NULL. */
static bool label_rows(const VarianceScenario *scenarios, const char *change_key, Listing *listing,
                       Context *context) {
    double *model = scenarios->model ? listing_new_integers(listing, "model", context) : NULL;
    double *genes = listing_new_integers(listing, "genes", context);
    double *change = change_key ? listing_new_reals(listing, change_key, context) : NULL;
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < listing->row_count; row++) {
        genes[row] = (double)scenarios[row].genes;
        if (model)
            model[row] = (double)scenarios[row].model;
        if (change)
            change[row] = scenarios[row].change;
    }
    return true;
}

bool variance_study_estimates(VarianceStudyRequest study, Listing *listing, Context *context) {
    static const Reported REPORTED[] = {
        {"sigma2", SIGMA2, false},      {"sigma2_sd", SIGMA2, true}, {"alpha", ALPHA, false},
        {"alpha_sd", ALPHA, true},      {"rho", RHO, false},         {"rho_sd", RHO, true},
        {"mu_w_rmse", MU_ERROR, false}, {"alpha_held", HELD, false},
    };
    VarianceScenario scenarios[VARIANCE_MODELS * SIZES];
    size_t sizes = study.genes ? 1 : SIZES, rows = VARIANCE_MODELS * sizes;
    for (size_t row = 0; row < rows; row++)
        scenarios[row] =
            (VarianceScenario){1 + row / sizes, or_default(study.genes, 20 * (1 + row % sizes)), 0};
    *listing = (Listing){.title = "Deng et al., Table 1: estimates of σ² = 0.2, α = 2, ρ = 0.965",
                         .row_count = rows};
    return label_rows(scenarios, NULL, listing, context) &&
           tabulate(scenarios, REPORTED, COUNT_OF(REPORTED), study, listing, context);
}

bool variance_study_power(VarianceStudyRequest study, Listing *listing, Context *context) {
    /* A line a model and number of genes, across the shifts. */
    static const double PUBLISHED[VARIANCE_MODELS * SIZES * SHIFTS] = {
        0.1060, 0.1450, 0.3010, 0.6160, 0.9060, //
        0.0501, 0.1202, 0.4001, 0.8603, 0.9961, //
        0.0453, 0.1590, 0.5730, 0.9971, 1.0000, //
        0.0840, 0.1560, 0.3230, 0.5786, 0.9170, //
        0.0450, 0.1620, 0.4320, 0.8331, 0.9561, //
        0.0482, 0.1932, 0.7450, 0.9861, 0.9980, //
        0.0870, 0.1210, 0.3320, 0.5950, 0.8540, //
        0.0470, 0.1630, 0.4210, 0.8600, 0.9510, //
        0.0491, 0.2230, 0.5620, 0.9500, 0.9900,
    };
    static const Reported REPORTED[] = {{"wald", WALD, false}, {"flip", FLIP, false}};
    VarianceScenario scenarios[COUNT_OF(PUBLISHED)];
    size_t sizes = study.genes ? 1 : SIZES, rows = VARIANCE_MODELS * sizes * SHIFTS;
    for (size_t row = 0; row < rows; row++)
        scenarios[row] = (VarianceScenario){
            1 + row / SHIFTS / sizes, or_default(study.genes, 20 * (1 + row / SHIFTS % sizes)),
            (double)(row % SHIFTS) / 20};
    *listing = (Listing){.title = "Deng et al., Tables 2 to 4: share rejected at the 5% level",
                         .row_count = rows};
    if (!label_rows(scenarios, "shift", listing, context))
        return false;
    if (!study.genes)
        listing_add(listing, (Column){.key = "paper", .kind = COLUMN_REAL, .numbers = PUBLISHED},
                    context);
    return tabulate(scenarios, REPORTED, COUNT_OF(REPORTED), study, listing, context);
}

bool variance_study_expression(VarianceStudyRequest study, Listing *listing, Context *context) {
    static const size_t GENES[] = {VARIANCE_STUDY_GENES, 40, 100};
    static const double FACTORS[SHIFTS] = {1, 1.1, 1.25, 1.5, 2};
    static const Reported REPORTED[] = {
        {"wald", WALD, false},
        {"flip", FLIP, false},
        {"sd_normal_ratio", NORMAL_RATIO, false},
        {"sd_lognormal_ratio", LOGNORMAL_RATIO, false},
        {"band_coverage", COVERAGE, false},
    };
    VarianceScenario scenarios[COUNT_OF(GENES) * COUNT_OF(FACTORS)];
    size_t rows = study.genes ? SHIFTS : COUNT_OF(scenarios);
    for (size_t row = 0; row < rows; row++)
        scenarios[row] = (VarianceScenario){
            EXPRESSION_MODEL, or_default(study.genes, GENES[row / SHIFTS]), FACTORS[row % SHIFTS]};
    *listing = (Listing){.title = "Normal expression values: share rejected at the 5% level",
                         .row_count = rows};
    return label_rows(scenarios, "sd_factor", listing, context) &&
           tabulate(scenarios, REPORTED, COUNT_OF(REPORTED), study, listing, context);
}

typedef struct {
    double *model, *time, *truth, *sample, *fitted, *sample_error, *fitted_error, *data_sets;
} MeanColumns;

/* The curves are those of the first data set that could be fitted. */
static void tally_means(size_t model, const FittedScenario *drawn, const MeanColumns *columns) {
    const VarianceTrace *trace = &drawn->bands[0].at_times;
    for (size_t t = 0, row = (model - 1) * trace->count; t < trace->count; t++, row++) {
        double sample = drawn->curves.conditions[0].mean[t], fitted = trace->mu_w.value[t];
        if (isnan(columns->data_sets[row])) {
            columns->model[row] = (double)model;
            columns->time[row] = trace->u[t];
            columns->truth[row] = variance_model_mean(model, trace->u[t]);
            columns->sample[row] = sample;
            columns->fitted[row] = fitted;
            columns->data_sets[row] = columns->sample_error[row] = columns->fitted_error[row] = 0;
        }
        columns->data_sets[row]++;
        columns->sample_error[row] += square(sample - columns->truth[row]);
        columns->fitted_error[row] += square(fitted - columns->truth[row]);
    }
}

static bool measure_means(VarianceScenario scenario, VarianceStudyRequest study,
                          const MeanColumns *columns, Context *context) {
    Random random;
    gsl_rng *generator = random_start(&random, study.seed, scenario.model);
    size_t fitted = 0;
    for (size_t run = 0; run < study.runs; run++) {
        if (!report_progress(context, (scenario.model - 1) * study.runs + run,
                             VARIANCE_MODELS * study.runs))
            return false;
        AUTO_CONTEXT Context apart = {0};
        FittedScenario drawn;
        if (scenario_fit(scenario, generator, &drawn, &apart)) {
            tally_means(scenario.model, &drawn, columns);
            fitted++;
        } else if (apart.failure == FAILURE_MEMORY) {
            return fail_memory(context);
        }
    }
    return fitted > 0 || fail(context, FAILURE_DATA,
                              "no data set of model %zu could be fitted; raise --runs or --genes",
                              scenario.model);
}

bool variance_study_means(VarianceStudyRequest study, Listing *listing, Context *context) {
    *listing = (Listing){.title = "Deng et al., Figure 1: the mean of W, true and estimated",
                         .row_count = (size_t)VARIANCE_MODELS * VARIANCE_MODEL_TIMES};
    MeanColumns columns;
    columns.model = listing_new_integers(listing, "model", context);
    columns.time = listing_new_reals(listing, "time", context);
    columns.truth = listing_new_reals(listing, "true_mean", context);
    columns.sample = listing_new_reals(listing, "sample_mean", context);
    columns.fitted = listing_new_reals(listing, "fitted_mean", context);
    columns.sample_error = listing_new_reals(listing, "sample_rmse", context);
    columns.fitted_error = listing_new_reals(listing, "fitted_rmse", context);
    columns.data_sets = listing_new_integers(listing, "data_sets", context);
    size_t genes = or_default(study.genes, FEWEST_PAPER_GENES);
    if (!allocated(context, NULL) || !variance_genes_suffice(genes, context))
        return false;
    for (size_t model = 1; model <= VARIANCE_MODELS; model++)
        if (!measure_means((VarianceScenario){model, genes, 0}, study, &columns, context))
            return false;
    for (size_t row = 0; row < listing->row_count; row++) {
        columns.sample_error[row] = sqrt(columns.sample_error[row] / columns.data_sets[row]);
        columns.fitted_error[row] = sqrt(columns.fitted_error[row] / columns.data_sets[row]);
    }
    return true;
}
