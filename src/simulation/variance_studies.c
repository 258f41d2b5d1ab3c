#include "src/simulation/variance_studies.h"

#include "src/base/parallel.h"
#include "src/methods/variance/bands.h"
#include "src/methods/variance/flip_test.h"
#include "src/methods/variance/smoothing.h"
#include "src/methods/variance/wald_test.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/variance_models.h"

#include <gsl/gsl_statistics_double.h>

enum { EXPRESSION = 0, SIZES = 3, SHIFTS = VARIANCE_STUDY_CHANGES };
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

/* Two conditions. `change` is added to the second's μ_W, or for EXPRESSION multiplies its σ(t). */
typedef struct {
    size_t model, genes;
    double change;
} Scenario;

typedef struct {
    Scenario scenario;
    size_t draws;
    uint64_t seed;
    double *measures; /* a row a repetition */
    bool *fitted;
} Trials;

typedef struct {
    double mean[MEASURES], sd[MEASURES];
    size_t fitted;
} TrialSummary;

static bool draw_curves(Scenario scenario, gsl_rng *generator, GeneCurves *curves,
                        Context *context) {
    size_t times = scenario.model == EXPRESSION ? VARIANCE_STUDY_TIMES : VARIANCE_MODEL_TIMES;
    *curves = (GeneCurves){.gene_count = scenario.genes,
                           .condition_count = 2,
                           .conditions = ALLOCATE(context, ConditionCurves, 2)};
    double *time = ALLOCATE(context, double, times);
    double *values = ALLOCATE(context, double, 2 * scenario.genes * times);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < times; t++)
        time[t] = (double)t;
    for (size_t c = 0; c < 2; c++) {
        curves->conditions[c] =
            (ConditionCurves){.name = "", .time_count = times, .time = time, .values = values};
        for (size_t gene = 0; gene < scenario.genes; gene++, values += times)
            if (scenario.model == EXPRESSION)
                variance_draw_expression(0, c ? scenario.change : 1, times, generator, values);
            else
                variance_draw_w(scenario.model, c ? scenario.change : 0, times, generator, values);
    }
    return gene_curves_describe(curves, TIME_SCALE_COMMON, context);
}

static void compare_with_truth(size_t model, const VarianceTrace *trace, double *measures) {
    double weight = 1 / (double)trace->count;
    for (size_t t = 0; t < trace->count; t++) {
        if (model != EXPRESSION) {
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

static bool make_spreads(size_t model, const GeneCurves *curves, VarianceSpread **spreads,
                         Context *context) {
    double bandwidth = NAN;
    if (model != EXPRESSION)
        return variance_spreads_of_w(curves, spreads, context);
    return variance_choose_bandwidth(curves, &bandwidth, context) &&
           variance_spreads(curves, bandwidth, spreads, context);
}

static bool measure(Scenario scenario, size_t draws, Random *random, double *measures,
                    Context *context) {
    GeneCurves curves;
    VarianceSpread *spreads = NULL;
    VarianceBasis basis;
    VarianceFit *fits = NULL;
    VarianceBands *bands = NULL;
    VarianceWaldTests wald;
    VarianceFlips flips;
    /* The paper simulates with degree 5, and analyses its data with degree 4. */
    Spline spline = spline_even(scenario.model == EXPRESSION ? 4 : 5, 3);
    if (!draw_curves(scenario, &random->generator, &curves, context) ||
        !make_spreads(scenario.model, &curves, &spreads, context) ||
        !variance_basis(&curves, spline, &basis, context) ||
        !variance_fits(&curves, spreads, &basis, &fits, context) ||
        !variance_bands(&curves, &basis, fits, &bands, context) ||
        !variance_wald_tests(&curves, fits, basis.size, &wald, context) ||
        !variance_flip_tests(&curves, spreads, &basis, (DrawLimits){.most = draws},
                             random_bits(random), &flips, context))
        return false;
    measures[WALD] = wald.p[0] <= LEVEL;
    measures[FLIP] = flips.p[0] <= LEVEL;
    measures[SIGMA2] = fits[0].sigma2;
    measures[ALPHA] = fits[0].alpha;
    measures[RHO] = fits[0].rho;
    measures[HELD] = fits[0].status != FIT_CONVERGED;
    compare_with_truth(scenario.model, &bands[0].at_times, measures);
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
static bool summarize(Scenario scenario, VarianceStudyRequest study, Random *seeds,
                      TrialSummary *summary, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t repetitions = study.runs;
    Trials trials = {scenario, study.draws, random_bits(seeds),
                     arena_alloc(&scratch, repetitions, MEASURES * sizeof(double)),
                     ARENA_NEW(&scratch, bool, repetitions)};
    double *column = ARENA_NEW(&scratch, double, repetitions);
    if (!allocated(context, &scratch) || !parallel_for(repetitions, 1, run_trial, &trials, context))
        return false;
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
static bool tabulate(const Scenario *scenarios, const Reported *reported, size_t reported_count,
                     VarianceStudyRequest study, Listing *listing, Context *context) {
    double *columns[2 * MEASURES];
    for (size_t i = 0; i < reported_count; i++)
        columns[i] = listing_new_reals(listing, reported[i].key, context);
    double *fitted = listing_new_integers(listing, "data_sets", context);
    if (!allocated(context, NULL))
        return false;
    if (scenarios->genes < VARIANCE_MIN_GENES)
        return fail(context, FAILURE_USAGE,
                    "a variance function needs at least %d genes; ask for more",
                    VARIANCE_MIN_GENES);
    Random seeds;
    random_start(&seeds, study.seed, 0);
    for (size_t row = 0; row < listing->row_count; row++) {
        TrialSummary summary;
        if (!summarize(scenarios[row], study, &seeds, &summary, context))
            return false;
        for (size_t i = 0; i < reported_count; i++)
            columns[i][row] = (reported[i].spread ? summary.sd : summary.mean)[reported[i].measure];
        fitted[row] = (double)summary.fitted;
    }
    return true;
}

/* The columns that say what each row's scenario is. `change_key` may be NULL. */
static bool label_rows(const Scenario *scenarios, const char *change_key, Listing *listing,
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
    Scenario scenarios[VARIANCE_MODELS * SIZES];
    size_t sizes = study.genes ? 1 : SIZES, rows = VARIANCE_MODELS * sizes;
    for (size_t row = 0; row < rows; row++)
        scenarios[row] =
            (Scenario){1 + row / sizes, or_default(study.genes, 20 * (1 + row % sizes)), 0};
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
    Scenario scenarios[COUNT_OF(PUBLISHED)];
    size_t sizes = study.genes ? 1 : SIZES, rows = VARIANCE_MODELS * sizes * SHIFTS;
    for (size_t row = 0; row < rows; row++)
        scenarios[row] = (Scenario){1 + row / SHIFTS / sizes,
                                    or_default(study.genes, 20 * (1 + row / SHIFTS % sizes)),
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
    Scenario scenarios[COUNT_OF(GENES) * COUNT_OF(FACTORS)];
    size_t rows = study.genes ? SHIFTS : COUNT_OF(scenarios);
    for (size_t row = 0; row < rows; row++)
        scenarios[row] = (Scenario){EXPRESSION, or_default(study.genes, GENES[row / SHIFTS]),
                                    FACTORS[row % SHIFTS]};
    *listing = (Listing){.title = "Normal expression values: share rejected at the 5% level",
                         .row_count = rows};
    return label_rows(scenarios, "sd_factor", listing, context) &&
           tabulate(scenarios, REPORTED, COUNT_OF(REPORTED), study, listing, context);
}
