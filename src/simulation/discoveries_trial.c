#include "src/simulation/discoveries_trial.h"

#include "src/dataset/build.h"

bool known_genes_suffice(size_t genes, Context *context) {
    return genes >= FEWEST_TESTED_GENES ||
           fail(context, FAILURE_USAGE, "the study needs at least %d genes, not %zu",
                FEWEST_TESTED_GENES, genes);
}

bool known_experiment_draw(GammaShapes shapes, double shared, SimulationRequest request,
                           size_t first_count, KnownExperiment *experiment, Context *context) {
    size_t *samples = ALLOCATE(context, size_t, 2 * request.replicates);
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0; s < 2 * request.replicates; s++)
        samples[s] = s;
    const SampleGroup groups[] = {{"first", samples, first_count},
                                  {"second", samples + request.replicates, request.replicates}};
    Simulation simulation;
    Dataset data;
    GroupMatrix matrix;
    if (!gamma_copula_draw(shapes, shared, request, &simulation, context) ||
        !dataset_build(&simulation.table, &simulation.design, TRANSFORM_LOG2, &data, context) ||
        !group_matrix_build(&data, groups, &matrix, context) ||
        !z_values_compute(&matrix, data.gene_count, &experiment->values, context))
        return false;
    experiment->changed = simulation.changed;
    experiment->share = null_share_estimate(&experiment->values);
    return gene_correlation_estimate(&matrix, request.seed, &experiment->correlation, context);
}

Regions known_regions(double delta) {
    return (Regions){delta, 1, TAIL_LEFT};
}

CountSetting known_setting(const KnownExperiment *experiment, double delta) {
    const ZValues *values = &experiment->values;
    Regions regions = known_regions(delta);
    return (CountSetting){.genes = values->tested,
                          .center_count = regions_count(values, regions).center,
                          .regions = regions,
                          .alpha = experiment->correlation.alpha,
                          .extent = DEFAULT_EXTENT,
                          .null = {.alpha = experiment->correlation.corrected_alpha,
                                   .df = (double)values->df,
                                   .share = experiment->share}};
}

double known_false_count(const KnownExperiment *experiment, double delta) {
    double count = 0;
    for (size_t gene = 0; gene < experiment->values.gene_count; gene++)
        count += !experiment->changed[gene] && experiment->values.z[gene] <= delta;
    return count;
}
