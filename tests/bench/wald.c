#include "src/stages/wald/stages.h"

#include "src/simulation/wald_model.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/ranking.h"
#include "tests/bench/bench.h"

static Analysis simulated(size_t conditions, size_t times, size_t subjects, StatisticId statistic) {
    SimulationRequest request = {20000, conditions, times, subjects, .changed = NAN, .seed = 1};
    Analysis analysis = bench_analysis(bench_simulate(wald_simulate, request));
    analysis_set(&analysis, PARAMETER_STATISTIC, number_value(statistic));
    return analysis;
}

static void step_lambda(const char *label, Analysis *analysis, const Stage *const *stages) {
    const Value lambdas[] = {number_value(0.02), number_value(0.05), number_value(0.1)};
    bench_step(label, analysis, PARAMETER_LAMBDA, lambdas, COUNT_OF(lambdas), stages);
}

#define ALL_RESULTS STAGES(&listed_stage, &significance_stage, &sam_stage, &mmm_stage)

static void run_papers_design(void) {
    const Value deltas[] = {number_value(5), number_value(20)};
    const Value alphas[] = {number_value(0.01), number_value(0.001)};
    AUTO_ANALYSIS Analysis analysis = simulated(1, 4, 3, STATISTIC_WALD);
    bench_open("wald: open, to the order", &analysis, STAGES(&listed_stage));
    bench_open("wald: open, to SAM and MMM", &analysis, ALL_RESULTS);
    step_lambda("wald: step of lambda, to the order", &analysis, STAGES(&listed_stage));
    step_lambda("wald: step of lambda, to SAM and MMM", &analysis, ALL_RESULTS);
    bench_step("wald: step of Delta", &analysis, PARAMETER_SAM_DELTA, deltas, COUNT_OF(deltas),
               ALL_RESULTS);
    bench_step("wald: step of alpha", &analysis, PARAMETER_MMM_ALPHA, alphas, COUNT_OF(alphas),
               ALL_RESULTS);
}

static void run_larger_design(void) {
    AUTO_ANALYSIS Analysis analysis = simulated(1, 8, 10, STATISTIC_WALD);
    step_lambda("wald, 10 x 8: step of lambda, to the order", &analysis, STAGES(&listed_stage));
    step_lambda("wald, 10 x 8: step of lambda, to SAM and MMM", &analysis, ALL_RESULTS);
}

static void run(void) {
    run_papers_design();
    run_larger_design();
    AUTO_ANALYSIS Analysis analysis = simulated(1, 8, 3, STATISTIC_MODERATED_F);
    bench_open("moderated F: open, to the q-values", &analysis,
               STAGES(&listed_stage, &significance_stage));
}

const Bench wald_bench = {"wald", run};
