/* Times the stages in memory, as the explorer's worker runs them. */
#pragma once

#include "src/cache/analysis.h"
#include "src/simulation/simulation.h"

/* Each of these ends the program if anything fails. */

/* Data that last until the next call. */
const Experiment *bench_simulate(SimulationModel *model, SimulationRequest request);
/* A file of the public data; NULL, with a line that says so, without GENETEMPO_SHARED. */
const Experiment *bench_load(const char *name);
Analysis bench_analysis(const Experiment *experiment);

/* Prints the median time to compute the stages (ending with NULL) from a fresh start. */
void bench_open(const char *label, const Analysis *analysis, const Stage *const *stages);

/* Prints the median time to have the stages again as the parameter goes round the values. */
void bench_step(const char *label, Analysis *analysis, ParameterId id, const Value *values,
                size_t value_count, const Stage *const *stages);

/* For a case that does its own timing. */
void bench_report(const char *label, double milliseconds);

#define STAGES(...) ((const Stage *const[]){__VA_ARGS__, NULL})

typedef struct {
    const char *name;
    void (*run)(void);
} Bench;

extern const Bench bayes_bench, wald_bench, linear_bench, discoveries_bench, variance_bench,
    comparison_bench, patterns_bench, gene_sets_bench;
