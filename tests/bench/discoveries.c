#include "src/stages/false_discoveries/stages.h"

#include "src/simulation/discoveries_model.h"
#include "tests/bench/bench.h"

static void time_steps(void) {
    const Experiment *hiv = bench_load("hiv.tsv");
    if (!hiv)
        return;
    const Value deltas[] = {number_value(-2.2), number_value(-2.4), number_value(-2.6),
                            number_value(-2.5)};
    const Value centers[] = {number_value(0.5), number_value(0.8), number_value(1.2),
                             number_value(1)};
    AUTO_ANALYSIS Analysis analysis = bench_analysis(hiv);
    analysis_set(&analysis, PARAMETER_TRANSFORM, number_value(TRANSFORM_LOG2));
    bench_step("false discoveries: step of delta on HIV", &analysis, PARAMETER_DELTA, deltas,
               COUNT_OF(deltas), STAGES(&discoveries_stage));
    bench_step("false discoveries: step of c on HIV", &analysis, PARAMETER_CENTER, centers,
               COUNT_OF(centers), STAGES(&discoveries_stage));
    bench_step("false discoveries: step of c on HIV, to the lists", &analysis, PARAMETER_CENTER,
               centers, COUNT_OF(centers), STAGES(&discoveries_stage, &list_bounds_stage));
}

static void run(void) {
    time_steps();
    AUTO_ANALYSIS Analysis analysis = bench_analysis(bench_simulate(
        gamma_copula_simulate,
        (SimulationRequest){.genes = 20000, .replicates = 10, .changed = 0.03, .seed = 1}));
    analysis_set(&analysis, PARAMETER_TRANSFORM, number_value(TRANSFORM_LOG2));
    bench_open("false discoveries: open 20,000 x 20", &analysis, STAGES(&discoveries_stage));
    bench_open("false discoveries: open, to the lists", &analysis,
               STAGES(&discoveries_stage, &list_bounds_stage));
}

const Bench discoveries_bench = {"discoveries", run};
