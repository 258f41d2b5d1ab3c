/* Usage: stages [NAME...]. Prints a label and milliseconds a line. THREADS sets the threads. */
#include "tests/bench/bench.h"

#include "src/base/clock.h"
#include "src/base/startup.h"
#include "src/numerics/order.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FEWEST_REPEATS = 5, MOST_REPEATS = 201, BUDGET_MILLISECONDS = 700 };

static const Bench *const benches[] = {
    &bayes_bench,    &wald_bench,       &linear_bench,   &discoveries_bench,
    &variance_bench, &comparison_bench, &patterns_bench, &gene_sets_bench,
};

static Job job;
static Context data_context = {.job = &job};
static Experiment source_in_use;

static void insist(bool succeeded, const Context *context) {
    if (succeeded)
        return;
    fprintf(stderr, "%s\n", context->reason);
    exit(EXIT_FAILURE);
}

const Experiment *bench_simulate(SimulationModel *model, SimulationRequest request) {
    context_free(&data_context);
    Simulation simulation;
    insist(model(request, &simulation, &data_context), &data_context);
    source_in_use =
        (Experiment){.name = "simulated", .table = simulation.table, .design = simulation.design};
    return &source_in_use;
}

const Experiment *bench_load(const char *name) {
    const char *shared = getenv("GENETEMPO_SHARED");
    if (!shared || !*shared) {
        fprintf(stderr, "skipping %s: GENETEMPO_SHARED is not set\n", name);
        return NULL;
    }
    context_free(&data_context);
    const char *path = arena_printf(&data_context.memory, "%s/data/%s", shared, name);
    insist(experiment_load(&(LoadRequest){.paths = &path, .path_count = 1}, &source_in_use,
                           &data_context),
           &data_context);
    return &source_in_use;
}

Analysis bench_analysis(const Experiment *experiment) {
    Settings settings = settings_default(&experiment->design);
    return analysis_start(experiment, &settings);
}

void bench_report(const char *label, double milliseconds) {
    printf("%s\t%.3f\n", label, milliseconds);
    fflush(stdout);
}

static void compute(Analysis *analysis, const Stage *const *stages) {
    AUTO_CONTEXT Context context = {.job = &job};
    for (; *stages; stages++)
        insist(analysis_require(analysis, *stages, &context) != NULL, &context);
}

static bool wants_more(size_t repeats, double since) {
    return repeats < FEWEST_REPEATS ||
           (repeats < MOST_REPEATS && clock_milliseconds() - since < BUDGET_MILLISECONDS);
}

void bench_open(const char *label, const Analysis *analysis, const Stage *const *stages) {
    double times[MOST_REPEATS];
    size_t repeats = 0;
    for (double since = clock_milliseconds(); wants_more(repeats, since); repeats++) {
        AUTO_ANALYSIS Analysis fresh = analysis_start(analysis->experiment, &analysis->settings);
        double start = clock_milliseconds();
        compute(&fresh, stages);
        times[repeats] = clock_milliseconds() - start;
    }
    bench_report(label, median_in_place(times, repeats));
}

void bench_step(const char *label, Analysis *analysis, ParameterId id, const Value *values,
                size_t value_count, const Stage *const *stages) {
    analysis_set(analysis, id, values[value_count - 1]);
    compute(analysis, stages);
    double times[MOST_REPEATS];
    size_t repeats = 0;
    for (double since = clock_milliseconds(); wants_more(repeats, since); repeats++) {
        double start = clock_milliseconds();
        analysis_set(analysis, id, values[repeats % value_count]);
        compute(analysis, stages);
        times[repeats] = clock_milliseconds() - start;
    }
    bench_report(label, median_in_place(times, repeats));
}

int main(int argc, char **argv) {
    startup();
    const char *threads = getenv("THREADS");
    job.threads = threads ? (int)strtol(threads, NULL, 10) : 0;
    for (size_t i = 0; i < COUNT_OF(benches); i++) {
        bool asked = argc == 1;
        for (int word = 1; word < argc; word++)
            asked |= strcmp(argv[word], benches[i]->name) == 0;
        if (asked)
            benches[i]->run();
    }
    context_free(&data_context);
    return 0;
}
