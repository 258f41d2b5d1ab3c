#include "src/stages/variance/stages.h"

#include "src/base/clock.h"
#include "src/numerics/order.h"
#include "src/simulation/variance_models.h"
#include "tests/bench/bench.h"

#include <stdio.h>

/* Refits all conditions on one thread, and divides by the iterations that they took. */
static void time_iterations(const char *label, const VarianceResults *results) {
    double times[21];
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        AUTO_CONTEXT Context context = {0};
        VarianceFit *fits = NULL;
        double start = clock_milliseconds(), iterations = 0;
        if (!variance_fits(results->curves, results->spreads, results->basis, &fits, &context))
            return;
        for (size_t c = 0; c < results->curves->condition_count; c++)
            iterations += (double)fits[c].iterations + 2; /* and each fit's last look */
        times[i] = 1000 * (clock_milliseconds() - start) / iterations;
    }
    bench_report(label, median_in_place(times, COUNT_OF(times)));
}

static void run_with(size_t genes) {
    const Value knots[] = {text_value("0.24,0.5,0.75"), text_value("0.26,0.5,0.75")};
    const Value bandwidths[] = {number_value(0.04), number_value(0.05)};
    static const char *const cases[] = {"open, to the curves", "move a knot, to the curves",
                                        "move a knot, to the classes", "1000 iterations",
                                        "step of bandwidth, to the curves"};
    char labels[COUNT_OF(cases)][100];
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        snprintf(labels[i], sizeof labels[i], "variance, %zu genes x 24 conditions: %s", genes,
                 cases[i]);
    AUTO_ANALYSIS Analysis analysis = bench_analysis(bench_simulate(
        variance_simulate_study, (SimulationRequest){.genes = genes, .changed = NAN, .seed = 1}));
    bench_open(labels[0], &analysis, STAGES(&variance_fits_stage));
    bench_step(labels[1], &analysis, PARAMETER_KNOTS, knots, 2, STAGES(&variance_fits_stage));
    bench_step(labels[2], &analysis, PARAMETER_KNOTS, knots, 2, STAGES(&variance_classes_stage));
    time_iterations(labels[3], analysis_peek(&analysis, &variance_fits_stage));
    bench_step(labels[4], &analysis, PARAMETER_BANDWIDTH, bandwidths, 2,
               STAGES(&variance_fits_stage));
}

static void run(void) {
    run_with(VARIANCE_STUDY_GENES);
    run_with(20000);
}

const Bench variance_bench = {"variance", run};
