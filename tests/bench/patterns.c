#include "src/stages/ranking/patterns.h"

#include "src/simulation/bayes_model.h"
#include "src/stages/ranking/listed.h"
#include "tests/bench/bench.h"

static void run(void) {
    const Value counts[] = {number_value(4), number_value(6), number_value(8)};
    const Value changes[] = {number_value(0.5), number_value(1)};
    const Experiment *experiment =
        bench_simulate(bayes_simulate, (SimulationRequest){.changed = NAN, .seed = 1});
    const Value genes[] = {text_value(experiment->table.gene_names[0]),
                           text_value(experiment->table.gene_names[1])};
    AUTO_ANALYSIS Analysis analysis = bench_analysis(experiment);
    const Value tops[] = {number_value(3000), number_value(3001)};
    bench_step("patterns: 3,000 genes, the number of shapes chosen", &analysis, PARAMETER_TOP, tops,
               COUNT_OF(tops), STAGES(&patterns_stage));
    analysis_set(&analysis, PARAMETER_TOP, number_value(100));
    bench_step("patterns: step of the number of shapes", &analysis, PARAMETER_SHAPES, counts,
               COUNT_OF(counts), STAGES(&patterns_stage));
    bench_step("patterns: the genes most like another", &analysis, PARAMETER_LIKE, genes,
               COUNT_OF(genes), STAGES(&patterns_stage));
    analysis_set(&analysis, PARAMETER_TOP, value_default(PARAMETER_TOP));
    bench_step("patterns: step of the filter on change", &analysis, PARAMETER_MIN_CHANGE, changes,
               COUNT_OF(changes), STAGES(&listed_stage));
}

const Bench patterns_bench = {"patterns", run};
