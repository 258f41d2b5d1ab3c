#include "src/simulation/bayes_model.h"
#include "src/simulation/rna_seq_model.h"
#include "src/stages/linear/changes.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/summary.h"
#include "tests/bench/bench.h"

#include <stdio.h>

#define WHOLE_TABLE STAGES(&listed_stage, &significance_stage, &scores_stage, &summary_stage)

static Analysis simulated(SimulationModel *model, size_t conditions, size_t times,
                          size_t replicates, StatisticId statistic) {
    SimulationRequest request = {20000, conditions, times, replicates, .changed = NAN, .seed = 1};
    Analysis analysis = bench_analysis(bench_simulate(model, request));
    analysis_set(&analysis, PARAMETER_STATISTIC, number_value(statistic));
    return analysis;
}

static void step_curves(const char *data, Analysis *analysis) {
    const Value knots[] = {text_value("0.3,0.6"), text_value("0.35,0.6"), text_value("0.4,0.6")};
    const Value periods[] = {number_value(7), number_value(8), number_value(9)};
    char label[128];
    snprintf(label, sizeof label, "linear, %s: step of a knot, to the whole table", data);
    bench_step(label, analysis, PARAMETER_CURVE_KNOTS, knots, COUNT_OF(knots), WHOLE_TABLE);
    snprintf(label, sizeof label, "linear, %s: step of the period, to the whole table", data);
    bench_step(label, analysis, PARAMETER_PERIOD, periods, COUNT_OF(periods), WHOLE_TABLE);
}

static void run_counts(void) {
    /* Two settings that come to the same, so that each step fits again and reads nothing again. */
    const Value weights[] = {number_value(WEIGHTS_AUTO), number_value(WEIGHTS_TREND)};
    AUTO_ANALYSIS Analysis analysis = simulated(rna_seq_simulate, 2, 6, 3, STATISTIC_LINEAR);
    bench_step("linear, counts: the fit", &analysis, PARAMETER_WEIGHTS, weights, COUNT_OF(weights),
               STAGES(&linear_fit_stage));
    bench_step("linear, counts: the fit and the changes at each time", &analysis, PARAMETER_WEIGHTS,
               weights, COUNT_OF(weights), STAGES(&time_changes_stage));
    const Value tests[] = {number_value(TEST_RESPONSE), number_value(TEST_TWO_SAMPLE)};
    bench_step("linear, counts: another question, to the whole table", &analysis, PARAMETER_TEST,
               tests, COUNT_OF(tests), WHOLE_TABLE);
    step_curves("counts", &analysis);
}

static void run_without_weights(void) {
    AUTO_ANALYSIS Analysis analysis = simulated(bayes_simulate, 1, 12, 3, STATISTIC_LINEAR);
    bench_open("linear, no weights: open, to the whole table", &analysis, WHOLE_TABLE);
    step_curves("no weights", &analysis);
}

static void open_f(const char *label, size_t times, size_t replicates) {
    AUTO_ANALYSIS Analysis analysis =
        simulated(bayes_simulate, 1, times, replicates, STATISTIC_MODERATED_F);
    bench_open(label, &analysis, STAGES(&listed_stage, &significance_stage));
}

static void run(void) {
    run_counts();
    run_without_weights();
    open_f("moderated F, 100 times: open, to the q-values", 100, 3);
    open_f("moderated F, 100 replicates: open, to the q-values", 3, 100);
}

const Bench linear_bench = {"linear", run};
