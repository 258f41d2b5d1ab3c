#include "tests/unit/support/simulated.h"

#include "src/numerics/random.h"
#include "src/simulation/bayes_model.h"
#include "tests/unit/support/check.h"

void simulated_start(Simulated *data, SimulationRequest request) {
    *data = (Simulated){.context.job = &data->job, .job.threads = 1};
    assert_ok(bayes_simulate(request, &data->truth, &data->context), &data->context);
    data->experiment =
        (Experiment){.name = "simulated", .table = data->truth.table, .design = data->truth.design};
    Settings settings = settings_default(&data->experiment.design);
    data->analysis = analysis_start(&data->experiment, &settings);
    simulated_set(data, "transform", "none");
}

void simulated_free(Simulated *data) {
    analysis_free(&data->analysis);
    context_free(&data->context);
}

void simulated_set(Simulated *data, const char *name, const char *typed) {
    ParameterId id = parameter_named(name);
    assert_int_not_equal(id, PARAMETER_NONE);
    Value value;
    assert_ok(value_parse(id, typed, &value, &data->context), &data->context);
    analysis_set(&data->analysis, id, value);
}

const void *simulated_result(Simulated *data, const Stage *stage) {
    const void *result = analysis_require(&data->analysis, stage, &data->context);
    assert_ok(result != NULL, &data->context);
    return result;
}

void simulated_drop_cells(Simulated *data, double share) {
    Random random;
    gsl_rng *rng = random_start(&random, 99, 0);
    Table *table = &data->experiment.table;
    for (size_t i = 0; i < table->gene_count * table->sample_count; i++)
        table->values[i] = gsl_rng_uniform(rng) < share ? NAN : table->values[i];
}
