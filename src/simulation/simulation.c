#include "src/simulation/simulation.h"

#include "src/base/text.h"

#include <gsl/gsl_randist.h>

static void describe_sample(SimulationShape shape, size_t column, Simulation *simulation,
                            Arena *memory) {
    size_t time = column % shape.times, series = column / shape.times;
    size_t condition = series / shape.replicates;
    SampleFacts *facts = &simulation->design.samples[column];
    *facts = (SampleFacts){.time = NAN, .position = column};
    AUTO_TEXT Text name = {0};
    if (shape.conditions > 1) {
        facts->condition = shape.condition_names
                               ? arena_copy(memory, shape.condition_names[condition])
                               : arena_printf(memory, "c%02zu", condition + 1);
        text_printf(&name, "%s_", facts->condition);
    }
    if (shape.times > 1) {
        facts->time = shape.time_values ? shape.time_values[time] : (double)time;
        text_printf(&name, "t%g_", facts->time);
    }
    facts->replicate = arena_printf(memory, "r%zu", series % shape.replicates + 1);
    text_add(&name, facts->replicate);
    memory->failed |= name.failed;
    simulation->table.sample_names[column] = arena_copy(memory, text_string(&name));
}

bool simulation_start(SimulationShape shape, Simulation *simulation, Context *context) {
    size_t samples = shape.conditions * shape.replicates * shape.times;
    *simulation = (Simulation){
        .table = {.gene_count = shape.genes,
                  .sample_count = samples,
                  .gene_names = ALLOCATE(context, const char *, shape.genes),
                  .sample_names = ALLOCATE(context, const char *, samples),
                  .values = arena_alloc(&context->memory, shape.genes, samples * sizeof(double))},
        .design = {.sample_count = samples,
                   .samples = ALLOCATE(context, SampleFacts, samples),
                   .origin = "simulated"},
        .changed = ALLOCATE(context, bool, shape.genes),
        .means = arena_alloc(&context->memory, shape.genes, samples * sizeof(double)),
        .conditions = shape.conditions,
        .replicates = shape.replicates,
        .times = shape.times,
    };
    if (!allocated(context, NULL))
        return false;
    int digits = (int)log10((double)shape.genes) + 1;
    for (size_t gene = 0; gene < shape.genes; gene++)
        simulation->table.gene_names[gene] =
            arena_printf(&context->memory, "sim%0*zu", digits, gene + 1);
    for (size_t column = 0; column < samples; column++)
        describe_sample(shape, column, simulation, &context->memory);
    return allocated(context, NULL);
}

void simulation_choose_changed(double share, gsl_rng *rng, Simulation *simulation) {
    size_t genes = simulation->table.gene_count;
    for (size_t gene = 0; gene < (size_t)round(share * (double)genes); gene++)
        simulation->changed[gene] = true;
    gsl_ran_shuffle(rng, simulation->changed, genes, sizeof *simulation->changed);
}

bool simulation_nu_suffices(double nu, size_t times, Context *context) {
    return nu >= (double)times ||
           fail(context, FAILURE_USAGE,
                "with %zu times the true ν must be at least %zu, not %g; raise --true-nu", times,
                times, nu);
}
