#include "src/dataset/dataset.h"
#include "src/simulation/bayes_model.h"
#include "src/simulation/rna_seq_model.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/ranking.h"
#include "tests/bench/bench.h"

static void run_scaled(const Value *nus, size_t count) {
    AUTO_ANALYSIS Analysis analysis = bench_analysis(bench_simulate(
        rna_seq_simulate, (SimulationRequest){.genes = 20000, .changed = NAN, .seed = 1}));
    analysis_set(&analysis, PARAMETER_TRANSFORM, number_value(TRANSFORM_COUNTS));
    const Stage *const *table = STAGES(&listed_stage, &scores_stage, &significance_stage);
    bench_open("bayes: counts by auto, open, to the q-values", &analysis, table);
    analysis_set(&analysis, PARAMETER_STATISTIC, number_value(STATISTIC_MB_SCALED));
    bench_step("bayes: mb-scaled, step of nu, to the q-values", &analysis, PARAMETER_NU, nus, count,
               table);
    bench_step("bayes: mb-scaled, step of nu, with the movement too", &analysis, PARAMETER_NU, nus,
               count, STAGES(&listed_stage, &movement_stage, &scores_stage, &significance_stage));
}

static void run(void) {
    const Value nus[] = {number_value(4), number_value(6), number_value(10), number_value(15)};
    const Value etas[] = {number_value(0.02), number_value(0.08)};
    run_scaled(nus, COUNT_OF(nus));
    AUTO_ANALYSIS Analysis analysis = bench_analysis(
        bench_simulate(bayes_simulate, (SimulationRequest){.changed = NAN, .seed = 1}));
    bench_open("bayes: open, to the order", &analysis, STAGES(&listed_stage));
    bench_open("bayes: open, to the q-values", &analysis,
               STAGES(&listed_stage, &scores_stage, &significance_stage));
    bench_step("bayes: mb, step of nu, to the order", &analysis, PARAMETER_NU, nus, COUNT_OF(nus),
               STAGES(&listed_stage));
    bench_step("bayes: mb, step of nu, to eta and MB", &analysis, PARAMETER_NU, nus, COUNT_OF(nus),
               STAGES(&listed_stage, &scores_stage));
    bench_step("bayes: mb, step of nu, to the q-values", &analysis, PARAMETER_NU, nus,
               COUNT_OF(nus), STAGES(&listed_stage, &scores_stage, &significance_stage));
    bench_step("bayes: mb, step of eta, to the q-values", &analysis, PARAMETER_ETA, etas,
               COUNT_OF(etas), STAGES(&listed_stage, &scores_stage, &significance_stage));
}

const Bench bayes_bench = {"bayes", run};
