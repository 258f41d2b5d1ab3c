#include "tests/unit/support/noise.h"

#include "src/dataset/build.h"
#include "src/numerics/random.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_randist.h>

void noise_start(Noise *noise, size_t genes, size_t conditions, size_t replicates, size_t times) {
    *noise = (Noise){0};
    SimulationShape shape = {
        .genes = genes, .conditions = conditions, .times = times, .replicates = replicates};
    assert_ok(simulation_start(shape, &noise->simulation, &noise->context), &noise->context);
    Random random;
    gsl_rng *generator = random_start(&random, 1, 0);
    for (size_t gene = 0; gene < genes; gene++)
        for (size_t s = 0; s < noise->simulation.table.sample_count; s++)
            noise_row(noise, gene)[s] = gsl_ran_gaussian(generator, 1);
}

void noise_drop_cells(Noise *noise, double share) {
    Table *table = &noise->simulation.table;
    Random random;
    gsl_rng *generator = random_start(&random, 1, 1);
    for (size_t i = 0; i < table->gene_count * table->sample_count; i++)
        if (gsl_rng_uniform(generator) < share)
            table->values[i] = NAN;
}

const Subset *noise_subset(Noise *noise) {
    Context *context = &noise->context;
    assert_ok(dataset_build(&noise->simulation.table, &noise->simulation.design, TRANSFORM_NONE,
                            &noise->data, context),
              context);
    assert_ok(subset_build(&noise->data, (SubsetChoice){0}, &noise->subset, context), context);
    return &noise->subset;
}
