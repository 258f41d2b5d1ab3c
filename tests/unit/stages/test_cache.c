/* The cache gives what a fresh computation gives, and recomputes no more than it must. */
#include "src/numerics/random.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"
#include "ui/tables/outputs.h"

enum { CHANGES = 300, MOST_VALUES = 8 };

static const struct {
    const char *name, *values[MOST_VALUES];
} typed_changes[] = {
    {"nu", {"auto", "0", "2", "inf"}},
    {"conditions", {"c01", "c02,c01", "c01,c03", "c03,c02", "auto"}},
    {"times", {"auto", "auto", "0,1,2,4,5,6", "1,3"}},
    {"transform", {"none", "none", "auto", "log2"}},
    {"test", {"auto", "auto", "auto", "paired", "zero"}},
    {"null-mean", {"auto", "0.5"}},
    {"draws", {"20", "50"}},
};

/* Any knob may be turned or reset, so that new parameters are covered as they come. */
static void change_something(Simulated *data, gsl_rng *rng) {
    if (gsl_rng_uniform(rng) < 0.3) {
        size_t which = gsl_rng_uniform_int(rng, COUNT_OF(typed_changes));
        const char *value = NULL;
        while (!value)
            value = typed_changes[which].values[gsl_rng_uniform_int(rng, MOST_VALUES)];
        simulated_set(data, typed_changes[which].name, value);
        return;
    }
    ParameterId id = (ParameterId)(1 + gsl_rng_uniform_int(rng, PARAMETER_COUNT - 1));
    id = gsl_rng_uniform(rng) < 0.15 ? PARAMETER_STATISTIC : id;
    if (parameter_is_text(id) || id == PARAMETER_DRAWS || id == PARAMETER_TRANSFORM)
        return;
    double from = analysis_value(&data->analysis, id).number;
    double next = parameter_step(id, from, gsl_rng_uniform(rng) < 0.5 ? -1 : 1);
    analysis_set(&data->analysis, id,
                 gsl_rng_uniform(rng) < 0.3 ? value_default(id) : number_value(next));
}

static bool write_result(const Output *output, Analysis *analysis, Text *text) {
    AUTO_CONTEXT Context context = {0};
    bool written = output_write(output, NULL, FORMAT_JSON, analysis, text, &context);
    assert_true(written || context.reason[0]);
    text_add(text, written ? "" : context.reason);
    return written;
}

static void check_walk(uint64_t seed) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){120, 3, 7, 3, 0.2, 1});
    simulated_drop_cells(&data, 0.003);
    simulated_set(&data, "conditions", "c01,c02");
    simulated_set(&data, "draws", "20");
    Random random;
    gsl_rng *rng = random_start(&random, seed, 0);
    Settings last_good = data.analysis.settings;
    size_t output_count = 0, succeeded = 0;
    while (outputs[output_count])
        output_count++;
    for (size_t step = 0; step < CHANGES; step++) {
        change_something(&data, rng);
        const Output *output =
            step % 2 ? &rank_output : outputs[gsl_rng_uniform_int(rng, output_count)];
        AUTO_ANALYSIS Analysis fresh = analysis_start(&data.experiment, &data.analysis.settings);
        AUTO_TEXT Text cached_text = {0};
        AUTO_TEXT Text fresh_text = {0};
        bool written = write_result(output, &data.analysis, &cached_text);
        write_result(output, &fresh, &fresh_text);
        assert_string_equal(text_string(&cached_text), text_string(&fresh_text));
        succeeded += written;
        /* Undoing some failures keeps the walk among settings that give results. */
        if (written && output == &rank_output)
            last_good = data.analysis.settings;
        else if (!written && step % 3 == 0)
            analysis_apply(&data.analysis, &last_good);
    }
    assert_in_range(succeeded, CHANGES / 3, CHANGES);
}

TEST(any_sequence_of_changes_equals_a_fresh_computation) {
    check_walk(1);
    check_walk(8);
}

TEST(a_change_drops_only_what_follows_from_it) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = 100, .changed = NAN, .seed = 1});
    const Analysis *analysis = &data.analysis;
    simulated_result(&data, &ranking_stage);
    simulated_result(&data, &scores_stage);
    simulated_result(&data, &significance_stage);
    simulated_set(&data, "eta", "0.5");
    assert_null(analysis_peek(analysis, &scores_stage));
    assert_non_null(analysis_peek(analysis, &ranking_stage));
    assert_non_null(analysis_peek(analysis, &significance_stage));
    simulated_set(&data, "seed", "2");
    assert_null(analysis_peek(analysis, &significance_stage));
    assert_non_null(analysis_peek(analysis, &ranking_stage));
    simulated_set(&data, "nu", "3");
    assert_null(analysis_peek(analysis, &ranking_stage));
    simulated_set(&data, "statistic", "variance");
    assert_non_null(analysis_peek(analysis, &spectrum_stage));
    simulated_set(&data, "times", "0,1,2");
    assert_null(analysis_peek(analysis, &spectrum_stage));
}

TEST(a_cancelled_stage_is_not_remembered) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = 100, .changed = NAN, .seed = 1});
    data.job.cancelled = true;
    assert_refused(analysis_require(&data.analysis, &ranking_stage, &data.context), &data.context,
                   "cancelled");
    data.job.cancelled = false;
    assert_int_equal(((const Ranking *)simulated_result(&data, &ranking_stage))->ranked, 100);
}

/* Memory is short for a job of one thread. */
static bool compute_hungry(StageRun *run, void *result, Context *context) {
    (void)run;
    *(char **)result = ALLOCATE(context, char, context->job->threads == 1 ? SIZE_MAX : 1);
    return true;
}

static const Stage hungry_stage = {NULL, sizeof(char *), compute_hungry};

static bool compute_dependent(StageRun *run, void *result, Context *context) {
    (void)result;
    const Context *failure;
    return run_try(run, &hungry_stage, &failure) ||
           (set_failure(context, FAILURE_DATA, "blamed on the data"), false);
}

static const Stage dependent_stage = {NULL, 1, compute_dependent};

TEST(a_lack_of_memory_is_not_remembered) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = 10, .changed = NAN, .seed = 1});
    const Stage *const stages[] = {&hungry_stage, &dependent_stage};
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        assert_null(analysis_require(&data.analysis, stages[i], &data.context));
        assert_int_equal(data.context.failure, FAILURE_MEMORY);
        assert_false(analysis_knows(&data.analysis, stages[i]));
    }
    data.job.threads = 2;
    simulated_result(&data, &dependent_stage);
}

TEST(a_new_design_drops_what_came_from_the_old) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = 100, .changed = NAN, .seed = 1});
    const Ranking *ranking = simulated_result(&data, &ranking_stage);
    size_t samples = ranking->data->sample_count;
    Design design = data.experiment.design;
    design.samples = ALLOCATE(&data.context, SampleFacts, samples);
    memcpy(design.samples, data.experiment.design.samples, samples * sizeof *design.samples);
    design.samples[0].excluded = true;
    Settings settings = data.analysis.settings;
    settings.design = &design;
    analysis_apply(&data.analysis, &settings);
    assert_null(analysis_peek(&data.analysis, &ranking_stage));
    ranking = simulated_result(&data, &ranking_stage);
    assert_int_equal(ranking->data->sample_count, samples - 1);
}

RUN_TESTS(cmocka_unit_test(any_sequence_of_changes_equals_a_fresh_computation),
          cmocka_unit_test(a_change_drops_only_what_follows_from_it),
          cmocka_unit_test(a_cancelled_stage_is_not_remembered),
          cmocka_unit_test(a_lack_of_memory_is_not_remembered),
          cmocka_unit_test(a_new_design_drops_what_came_from_the_old))
