#include "src/methods/gene_sets/overlap.h"
#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "src/simulation/bayes_model.h"
#include "src/simulation/rna_seq_model.h"
#include "src/stages/linear/fit.h"
#include "src/stages/pathways/pathways.h"
#include "tests/bench/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { GENES = 20000, SETS = 20000, REPEATS = 9 };

/* Matching and the test of a list run on one thread. */
static double cpu_milliseconds(void) {
    return 1000.0 * (double)clock() / CLOCKS_PER_SEC;
}

static void insist(bool succeeded, const Context *context) {
    if (succeeded)
        return;
    fprintf(stderr, "%s\n", context->reason);
    exit(EXIT_FAILURE);
}

/* Sizes are spread evenly on a log scale over those that are tested: about 107 on average. */
static SetFile random_sets(const char **names, Context *context) {
    SetFile file = {.name = "random",
                    .sets = ALLOCATE(context, NamedSet, SETS),
                    .count = SETS,
                    .labels = names,
                    .label_count = GENES,
                    .members = ALLOCATE(context, uint32_t, ((size_t)SETS * LARGEST_TESTED_SET))};
    insist(allocated(context, NULL), context);
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0);
    for (size_t s = 0, total = 0; s < SETS; s++) {
        double size = SMALLEST_TESTED_SET *
                      pow((double)LARGEST_TESTED_SET / SMALLEST_TESTED_SET, gsl_rng_uniform(rng));
        file.sets[s] = (NamedSet){"", "", "", .first = total, .count = (size_t)size};
        for (size_t i = 0; i < file.sets[s].count; i++)
            file.members[total++] = (uint32_t)gsl_rng_uniform_int(rng, GENES);
    }
    set_file_collect(&file, "random", &context->memory);
    return file;
}

static void time_list(const SetMatch *match, const size_t *genes, size_t count, Context *context) {
    const double *factorials = log_factorials(GENES, &context->memory);
    insist(allocated(context, NULL), context);
    double times[REPEATS];
    for (size_t i = 0; i < REPEATS; i++) {
        AUTO_CONTEXT Context own = {0};
        SetTests tests;
        double start = cpu_milliseconds();
        insist(test_sets(match, factorials, BACKGROUND_SETS, genes, count, &tests, &own), &own);
        times[i] = cpu_milliseconds() - start;
    }
    bench_report(arena_printf(&context->memory, "gene sets: 20,000 sets in a list of %zu", count),
                 median_in_place(times, REPEATS));
}

/* Eleven times make ten changes. */
static void time_pathways(const char *data, SimulationModel *model, SubjectKind subjects,
                          Context *context) {
    SimulationRequest request = {GENES, 1, 11, 3, .changed = NAN, .seed = 1};
    Experiment experiment = *bench_simulate(model, request);
    experiment.sets = random_sets(experiment.table.gene_names, context);
    AUTO_ANALYSIS Analysis analysis = bench_analysis(&experiment);
    analysis_set(&analysis, PARAMETER_SUBJECTS, number_value(subjects));
    const Value backgrounds[] = {number_value(BACKGROUND_SETS), number_value(BACKGROUND_ALL)};
    bench_step(arena_printf(&context->memory, "pathways, %s: 20,000 sets x 10 times", data),
               &analysis, PARAMETER_BACKGROUND, backgrounds, COUNT_OF(backgrounds),
               STAGES(&pathways_stage));
    AUTO_ANALYSIS Analysis fresh = analysis_start(&experiment, &analysis.settings);
    bench_open(arena_printf(&context->memory, "pathways, %s: open, to the findings", data), &fresh,
               STAGES(&pathways_stage));
}

static void run(void) {
    AUTO_CONTEXT Context context = {0};
    const char **names = ALLOCATE(&context, const char *, GENES);
    const char **symbols = empty_strings(GENES, &context.memory);
    size_t *genes = ALLOCATE(&context, size_t, GENES);
    insist(allocated(&context, NULL), &context);
    for (size_t gene = 0; gene < GENES; gene++) {
        names[gene] = arena_printf(&context.memory, "ENSG%011zu", gene);
        genes[gene] = gene;
    }
    SetFile file = random_sets(names, &context);
    SetMatch match;
    double start = cpu_milliseconds();
    insist(match_sets(&file, (GeneLabels){names, symbols, GENES}, &match, &context), &context);
    bench_report("gene sets: matching 20,000 sets to 20,000 genes", cpu_milliseconds() - start);
    static const size_t lengths[] = {100, 2000, 10000};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        time_list(&match, genes, lengths[i], &context);
    time_pathways("counts", rna_seq_simulate, SUBJECTS_NONE, &context);
    time_pathways("followed subjects", bayes_simulate, SUBJECTS_RANDOM, &context);
}

const Bench gene_sets_bench = {"gene-sets", run};
