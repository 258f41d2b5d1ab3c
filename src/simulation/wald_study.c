#include "src/simulation/wald_study.h"

#include "src/dataset/build.h"
#include "src/methods/wald/calls.h"
#include "src/methods/wald/lambda.h"
#include "src/numerics/random.h"
#include "src/simulation/unwatched_job.h"
#include "src/simulation/wald_model.h"

#include <math.h>

enum { MOST_ROWS = 14 };

typedef struct {
    bool independent;
    double alpha; /* 0 for SAM */
    size_t called;
    double count; /* estimated false in Table 3, truly changed in Table 4 */
} PapersRow;

static const PapersRow TABLE_3[] = {
    {false, 0, 10, 9.0},    {false, 0, 4, 3.8},       {false, 0, 1, 0.6},
    {false, 0.001, 4, 3.5}, {false, 0.005, 20, 20.7}, {false, 0.01, 39, 44.0},
    {true, 0, 8, 3.6},      {true, 0, 4, 1.6},        {true, 0, 2, 0.7},
    {true, 0.001, 9, 4.1},  {true, 0.005, 30, 18.9},  {true, 0.01, 57, 42.0},
};

static const PapersRow TABLE_4[] = {
    {false, 0, 295, 165},   {false, 0, 112, 97},    {false, 0, 69, 64},      {false, 0.001, 10, 7},
    {false, 0.005, 69, 64}, {false, 0.01, 114, 99}, {false, 0.05, 292, 165}, {true, 0, 298, 150},
    {true, 0, 113, 88},     {true, 0, 68, 54},      {true, 0.001, 9, 8},     {true, 0.005, 66, 54},
    {true, 0.01, 116, 89},  {true, 0.05, 325, 150},
};

typedef struct {
    const PapersRow *rows;
    size_t row_count;
    bool all_null;
    size_t draws;
    double called[MOST_ROWS], count[MOST_ROWS]; /* sums over the data sets */
} CallTotals;

static double changed_above(const Simulation *simulation, const double *scores, double cutoff) {
    double count = 0;
    for (size_t gene = 0; gene < simulation->table.gene_count; gene++)
        count += simulation->changed[gene] && scores[gene] >= cutoff;
    return count;
}

static bool tally_statistic(const Simulation *simulation, const Subset *subset, bool independent,
                            uint64_t seed, CallTotals *totals, Context *context) {
    static const double days_1_and_2[] = {1, 0, 0, 0, 1, 0};
    WaldSettings settings = {TEST_CONSTANT, 0, {2, 3, days_1_and_2}, independent};
    WaldSetup setup;
    WaldSpectra spectra;
    LambdaChoice choice;
    double *scores;
    WaldNull null;
    Mixture mixture;
    if (!wald_setup(subset, settings, &setup, context) ||
        !wald_spectra(&setup, &spectra, context) ||
        !wald_choose_lambda(&spectra, LAMBDA_BY_DETERMINANT, &choice, context) ||
        !wald_scores(&spectra, choice.lambda, &scores, context) ||
        !wald_null(&setup, scores, (NullSettings){choice.lambda, totals->draws, seed}, &null,
                   context) ||
        !wald_mixture(&null, &mixture, context))
        return false;
    for (size_t i = 0; i < totals->row_count; i++) {
        PapersRow row = totals->rows[i];
        if (row.independent != independent)
            continue;
        Calls calls = row.alpha > 0 ? mmm_calls(&null, &mixture, row.alpha)
                                    : calls_to_rank(&null, row.called - 1);
        totals->called[i] += (double)calls.called;
        totals->count[i] +=
            totals->all_null ? calls.false_count : changed_above(simulation, scores, calls.cutoff);
    }
    return true;
}

static bool tally_data_set(Random *seeds, CallTotals *totals, Context *context) {
    Job job = unwatched_job(context);
    AUTO_CONTEXT Context own = {.job = &job};
    SimulationRequest request = {.changed = totals->all_null ? 0 : NAN, .seed = random_bits(seeds)};
    Simulation simulation;
    Dataset data;
    Subset subset;
    return (wald_simulate(request, &simulation, &own) &&
            dataset_build(&simulation.table, &simulation.design, TRANSFORM_NONE, &data, &own) &&
            subset_build(&data, (SubsetChoice){0}, &subset, &own) &&
            tally_statistic(&simulation, &subset, false, request.seed, totals, &own) &&
            tally_statistic(&simulation, &subset, true, request.seed, totals, &own)) ||
           fail_like(context, &own);
}

static double percent(double part, double whole) {
    return whole > 0 ? 100 * fmin(1, part / whole) : NAN;
}

static bool list_tally(const CallTotals *totals, double data_sets, Listing *listing,
                       Context *context) {
    bool null = totals->all_null;
    *listing = (Listing){.title = null ? "Table 3: no gene changes, so the true FDR is 100%"
                                       : "Table 4: 200 of 4132 genes change",
                         .row_count = totals->row_count};
    const char **statistic = listing_new_texts(listing, "statistic", context);
    const char **procedure = listing_new_texts(listing, "procedure", context);
    double *alpha = listing_new_reals(listing, "alpha", context);
    double *called = listing_new_reals(listing, "called", context);
    double *count = listing_new_reals(listing, null ? "false" : "true", context);
    double *share = listing_new_reals(listing, null ? "fdr_percent" : "true_percent", context);
    double *papers_called = listing_new_integers(listing, "paper_called", context);
    double *papers_count = listing_new_reals(listing, null ? "paper_false" : "paper_true", context);
    double *papers_share = listing_new_integers(listing, "paper_percent", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < totals->row_count; i++) {
        PapersRow row = totals->rows[i];
        statistic[i] = row.independent ? "wald-independent" : "wald";
        procedure[i] = row.alpha > 0 ? "MMM" : "SAM";
        alpha[i] = row.alpha > 0 ? row.alpha : NAN;
        called[i] = totals->called[i] / data_sets;
        count[i] = totals->count[i] / data_sets;
        share[i] = percent(count[i], called[i]);
        papers_called[i] = (double)row.called;
        papers_count[i] = row.count;
        papers_share[i] = round(percent(row.count, (double)row.called));
    }
    return true;
}

bool wald_study(WaldStudyRequest request, WaldStudy *study, Context *context) {
    CallTotals null = {.rows = TABLE_3, .row_count = COUNT_OF(TABLE_3), .all_null = true};
    CallTotals changed = {.rows = TABLE_4, .row_count = COUNT_OF(TABLE_4)};
    null.draws = changed.draws = request.draws;
    size_t data_sets = request.data_sets;
    Random seeds;
    random_start(&seeds, request.seed, 0);
    for (size_t i = 0; i < data_sets; i++)
        if (!report_progress(context, i, data_sets) || !tally_data_set(&seeds, &null, context) ||
            !tally_data_set(&seeds, &changed, context))
            return false;
    return list_tally(&null, (double)data_sets, &study->null_genes, context) &&
           list_tally(&changed, (double)data_sets, &study->changed_genes, context);
}
