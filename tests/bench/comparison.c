#include "src/stages/comparison/comparison.h"

#include "src/simulation/bayes_model.h"
#include "src/stages/comparison/sweep.h"
#include "tests/bench/bench.h"

static void run(void) {
    const Value nus[] = {number_value(4), number_value(6), number_value(10), number_value(15)};
    AUTO_ANALYSIS Analysis analysis = bench_analysis(
        bench_simulate(bayes_simulate, (SimulationRequest){.changed = NAN, .seed = 1}));
    bench_open("compare: open", &analysis, STAGES(&comparison_stage));
    bench_step("compare: step of nu", &analysis, PARAMETER_NU, nus, COUNT_OF(nus),
               STAGES(&comparison_stage));
    bench_step("compare: step of nu, in a sweep", &analysis, PARAMETER_NU, nus, COUNT_OF(nus),
               STAGES(&sweep_stage));
}

const Bench comparison_bench = {"compare", run};
