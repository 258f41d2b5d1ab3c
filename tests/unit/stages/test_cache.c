/* The cache gives what a fresh computation gives, and recomputes no more than it must. */
#include "plots/figures/kinds.h"
#include "plots/gnuplot/script.h"
#include "src/base/name_index.h"
#include "src/dataset/companions.h"
#include "src/design/edit.h"
#include "src/numerics/random.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/files.h"
#include "tests/unit/support/simulated.h"
#include "ui/tables/outputs.h"

enum { TIMES = 7, REPLICATES = 3 };
enum { LEAST_STEPS = 300, MOST_STEPS = 3000, MOST_VALUES = 6 };

/* Every text parameter has a row, as have the knobs that steps would not take far enough. */
typedef struct {
    const char *name;
    const char *shown_by; /* a command, or else a kind of plot */
    const char *needs;    /* the settings under which it counts, as "name=value name=value" */
    const char *values[MOST_VALUES];
} Typed;

static const Typed typed[] = {
    {"conditions", "rank", "", {"c01", "c02,c01", "c01,c03", "c03,c02", "auto"}},
    {"control", "rank", "conditions=c01,c02", {"auto", "c01", "c02"}},
    {"times", "rank", "", {"auto", "auto", "0,1,2,4,5,6", "1,3"}},
    {"adjust", "rank", "", {"auto", "none", "none", "rin", "batch,rin"}},
    {"null-mean", "rank", "conditions=c01 test=zero", {"auto", "0.5", "1,0,0,0,0,0,2"}},
    {"baseline", "changes", "conditions=c01 test=auto", {"auto", "1", "3"}},
    {"contrast", "rank", "conditions=c01 statistic=wald", {"auto", "1,0,0,0,0,-1", "0,1,1,0,0,0"}},
    {"difference", "rank", "conditions=auto statistic=linear", {"auto", "1,-1,0", "1,1,-2"}},
    {"follows", "rank", "statistic=linear", {"auto", "auto", "rin"}},
    {"curve-knots", "rank", "statistic=linear curve=spline", {"auto", "none", "0.3,0.6"}},
    {"match", "rank", "", {"auto", "auto", "sim0", "1"}},
    {"only", "rank", "", {"auto", "auto", "sim001,sim010,sim011", "sim012,sim021"}},
    {"ask", "overlap", "region=auto", {"a:", "a: --conditions c01\nb: --test response"}},
    {"region", "rank", "ask=a:", {"auto", "auto", "a"}},
    {"against", "compare", "statistic=mb", {"auto", "f", "nu=100", "linear", "adjust=rin"}},
    {"values", "sweep", "statistic=mb", {"auto", "1,10", "3"}},
    {"like", "patterns", "", {"auto", "sim001", "sim010"}},
    {"collections", "pathways", "conditions=c01", {"auto", "odd", "even,odd"}},
    {"pathway", "pathway", "conditions=c01 collections=auto", {"auto", "odd3", "even4"}},
    {"first", "false-discoveries", "conditions=auto second=c02@3", {"auto", "c01@3", "c03@1"}},
    {"second", "false-discoveries", "conditions=auto first=c01@3", {"auto", "c02@3", "c03@1"}},
    {"knots", "variance", "degree=1", {"auto", "none", "0.5", "bic"}},
    {"genes", "variance", "", {"auto", "sim001,sim002,sim003,sim004,sim005,sim006,sim007"}},
    {"show", "sigma", "conditions=c01,c02", {"auto", "c01", "c02"}},
    {"colour-by", "pca", "", {"auto", "time", "batch", "rin"}},
    {"gene", "gene", "", {"auto", "sim001", "sim010,sim011"}},
    {"title", "pca", "", {"auto", "pca=One", "pca=none"}},
    {"x-label", "pca", "", {"auto", "pca=Across"}},
    {"y-label", "pca", "", {"auto", "pca=Up"}},
    {"colours", "pca", "colour-by=auto", {"auto", "c01=red"}},
    {"nu", "rank", "statistic=mb", {"auto", "0", "2", "inf"}},
    {"transform", "rank", "", {"none", "none", "auto", "log2"}},
    {"spike-ins", "rank", "transform=counts", {"auto", "none", "sim01*", "sim02*,sim03*"}},
    {"test", "rank", "", {"auto", "auto", "paired", "zero", "response"}},
    {"draws", "rank", "statistic=mb", {"20", "50"}},
};

/* The first three are the values of Fact. */
enum { EDIT_EXCLUSION = FACT_REPLICATE + 1, EDIT_UNDO_ALL, EDIT_COUNT };

typedef struct {
    Simulated data;
    gsl_rng *rng;
    size_t tried, written;
    bool typed_took_effect[COUNT_OF(typed)], edit_took_effect[EDIT_COUNT];
} Walk;

/* Reads the simulated values back from files, with a batch and a measurement in the sheet. */
static void load_with_covariates(Simulated *data) {
    const Table *table = &data->experiment.table;
    AUTO_TEXT Text values = {0};
    AUTO_TEXT Text sheet = {0};
    text_add(&values, "gene");
    text_add(&sheet, "sample\tcondition\ttime\treplicate\tbatch\trin\n");
    for (size_t s = 0; s < table->sample_count; s++) {
        const SampleFacts *facts = &data->experiment.design.samples[s];
        text_printf(&values, "\ts%zu", s);
        text_printf(&sheet, "s%zu\t%s\t%g\t%s\t%s\t%g\n", s, facts->condition, facts->time,
                    facts->replicate, s % 5 < 2 ? "May" : "June", 7 + (double)(s * 7 % 11) / 4);
    }
    for (size_t i = 0; i < table->gene_count * table->sample_count; i++) {
        if (i % table->sample_count == 0)
            text_printf(&values, "\n%s", table->gene_names[i / table->sample_count]);
        if (isnan(table->values[i]))
            text_add(&values, "\tNA");
        else
            text_printf(&values, "\t%g", table->values[i] + 30); /* so that it has a log */
    }
    text_add(&values, "\n");
    file_of_text("walk.samples.tsv", text_string(&sheet));
    const char *path = file_of_text("walk.tsv", text_string(&values));
    LoadRequest request = {.paths = &path, .path_count = 1};
    assert_ok(experiment_load(&request, &data->experiment, &data->context), &data->context);
}

static void attach_sets(Simulated *data) {
    enum { SETS = 12, SIZE = 10 };
    AUTO_TEXT Text even = {0};
    AUTO_TEXT Text odd = {0};
    for (size_t gene = 0; gene < (size_t)SETS * SIZE; gene++) {
        size_t set = gene / SIZE;
        Text *file = set % 2 ? &odd : &even;
        if (gene % SIZE == 0)
            text_printf(file, "\n%s%zu\t", set % 2 ? "odd" : "even", set);
        text_printf(file, "\t%s", data->experiment.table.gene_names[gene]);
    }
    const char *first =
        arena_copy(&data->context.memory, file_of_text("even.gmt", text_string(&even)));
    const char *both = arena_printf(&data->context.memory, "%s,%s", first,
                                    file_of_text("odd.gmt", text_string(&odd)));
    assert_ok(companion_attach(COMPANION_SETS, both, &(LoadRequest){0}, &data->experiment,
                               &data->context),
              &data->context);
}

static const Output *output_named(const char *command) {
    const Output *const *output = outputs;
    while (*output && strcmp((*output)->command, command) != 0)
        output++;
    return *output;
}

/* Adds the command's result or the plot's script, or else why there is none. */
static bool write_result(const char *name, Format format, Analysis *analysis, Text *text) {
    AUTO_CONTEXT Context context = {0};
    const Output *output = output_named(name);
    const Figure *figure = output ? NULL : plot_build(plot_kind_named(name), analysis, &context);
    bool written = output ? output_write(output, NULL, format, analysis, text, &context)
                          : figure && script_add_figure(text, figure,
                                                        paper_for(figure, false, false), &context);
    assert_true(written || context.reason[0]);
    text_add(text, written ? "" : context.reason);
    return written;
}

/* The cache must give the bytes of a fresh computation. Returns the result as a table or a script,
 * which unlike JSON does not repeat the settings; NULL where there is none. */
static const char *checked_result(Walk *walk, const char *name) {
    Analysis *cached = &walk->data.analysis;
    AUTO_ANALYSIS Analysis fresh = analysis_start(&walk->data.experiment, &cached->settings);
    AUTO_TEXT Text cached_text = {0};
    AUTO_TEXT Text fresh_text = {0};
    AUTO_TEXT Text table = {0};
    bool written = write_result(name, FORMAT_JSON, cached, &cached_text);
    write_result(name, FORMAT_JSON, &fresh, &fresh_text);
    assert_string_equal(text_string(&cached_text), text_string(&fresh_text));
    walk->tried++;
    walk->written += written;
    return written && write_result(name, FORMAT_TSV, cached, &table)
               ? arena_copy(&walk->data.context.memory, text_string(&table))
               : NULL;
}

static bool differ(const char *before, const char *after) {
    return before && after && strcmp(before, after) != 0;
}

static void set_all(Simulated *data, const char *settings) {
    size_t count = 0;
    const char **items = names_split(settings, ' ', &count, &data->context.memory);
    for (size_t i = 0; *settings && i < count; i++) {
        int length = (int)strcspn(items[i], "=");
        simulated_set(data, arena_printf(&data->context.memory, "%.*s", length, items[i]),
                      items[i] + length + 1);
    }
}

/* Each kind of step returns whether it ended with a result. Asking for that result before the
 * change too leaves the cache something to be stale. */
static bool type_a_value(Walk *walk) {
    size_t row = gsl_rng_uniform_int(walk->rng, COUNT_OF(typed));
    /* Favouring those that have had no effect yet keeps the walk short. */
    for (int redraws = 3; redraws > 0 && walk->typed_took_effect[row]; redraws--)
        row = gsl_rng_uniform_int(walk->rng, COUNT_OF(typed));
    const char *value = NULL;
    while (!value)
        value = typed[row].values[gsl_rng_uniform_int(walk->rng, MOST_VALUES)];
    set_all(&walk->data, typed[row].needs);
    const char *before = checked_result(walk, typed[row].shown_by);
    simulated_set(&walk->data, typed[row].name, value);
    const char *after = checked_result(walk, typed[row].shown_by);
    walk->typed_took_effect[row] |= differ(before, after);
    return after;
}

static const char *any_command(Walk *walk) {
    size_t count = 0;
    while (outputs[count])
        count++;
    return gsl_rng_uniform(walk->rng) < 0.5
               ? "rank"
               : outputs[gsl_rng_uniform_int(walk->rng, count)]->command;
}

/* Two samples exchange a fact, as when their labels were swapped, so the design stays usable. */
static const Design *with_swap(Simulated *data, const size_t pair[2], Fact fact) {
    const Design *design = data->analysis.settings.design;
    const SampleFacts *a = &design->samples[pair[0]], *b = &design->samples[pair[1]];
    Arena *memory = &data->context.memory;
    const char *swapped = fact == FACT_TIME ? arena_printf(memory, "%g,%g", b->time, a->time)
                          : fact == FACT_CONDITION
                              ? arena_printf(memory, "%s,%s", b->condition, a->condition)
                              : arena_printf(memory, "%s,%s", b->replicate, a->replicate);
    size_t changed;
    return design_with_fact(&data->experiment.table, design, (SampleChoice){pair, 2, false}, fact,
                            swapped, &changed, memory, &data->context);
}

static bool edit_the_design(Walk *walk) {
    /* From a sample to the next that differs in the condition, the time or the replicate alone. */
    static const size_t strides[EDIT_COUNT] = {
        [FACT_CONDITION] = (size_t)TIMES * REPLICATES, [FACT_TIME] = 1, [FACT_REPLICATE] = TIMES};
    Simulated *data = &walk->data;
    const Table *table = &data->experiment.table;
    size_t edit = gsl_rng_uniform_int(walk->rng, EDIT_COUNT);
    size_t first = gsl_rng_uniform_int(walk->rng, table->sample_count - strides[edit]);
    const size_t pair[] = {first, first + strides[edit]};
    const char *command = any_command(walk), *before = checked_result(walk, command);
    Settings settings = data->analysis.settings;
    if (edit == EDIT_UNDO_ALL)
        settings.design = &data->experiment.design;
    else if (edit == EDIT_EXCLUSION)
        settings.design =
            design_with_exclusion(table, settings.design, (SampleChoice){pair, 1, false},
                                  !settings.design->samples[first].excluded, &data->context.memory);
    else
        settings.design = with_swap(data, pair, (Fact)edit);
    assert_ok(settings.design != NULL, &data->context);
    analysis_apply(&data->analysis, &settings);
    const char *after = checked_result(walk, command);
    walk->edit_took_effect[edit] |= differ(before, after);
    return after;
}

/* Any knob may be turned or reset, so that new parameters are covered as they come. */
static bool turn_a_knob(Walk *walk) {
    ParameterId id = gsl_rng_uniform(walk->rng) < 0.15 ? PARAMETER_STATISTIC : PARAMETER_NONE;
    while (!id || parameter_is_text(id) || id == PARAMETER_DRAWS || id == PARAMETER_TRANSFORM)
        id = (ParameterId)gsl_rng_uniform_int(walk->rng, PARAMETER_COUNT);
    const char *command = any_command(walk);
    checked_result(walk, command);
    Analysis *analysis = &walk->data.analysis;
    double from = analysis_value(analysis, id).number;
    double next = parameter_step(id, from, gsl_rng_uniform(walk->rng) < 0.5 ? -1 : 1);
    analysis_set(analysis, id,
                 gsl_rng_uniform(walk->rng) < 0.3 ? value_default(id) : number_value(next));
    return checked_result(walk, command);
}

/* A change that has not yet altered any result; NULL once all have. */
static const char *without_effect(const Walk *walk) {
    for (size_t row = 0; row < COUNT_OF(typed); row++)
        if (!walk->typed_took_effect[row])
            return typed[row].name;
    for (size_t edit = 0; edit < EDIT_COUNT; edit++)
        if (!walk->edit_took_effect[edit])
            return "an edit of the design";
    return NULL;
}

static void check_walk(uint64_t seed) {
    Random random;
    Walk walk = {.rng = random_start(&random, seed, 0)};
    Simulated *data = &walk.data;
    simulated_start(data,
                    (SimulationRequest){120, 3, TIMES, REPLICATES, .changed = 0.2, .seed = 1});
    simulated_drop_cells(data, 0.003);
    load_with_covariates(data);
    attach_sets(data);
    set_all(data, "conditions=c01,c02 draws=20");
    const Settings start = data->analysis.settings;
    Settings last_good = start;
    for (size_t step = 0; step < LEAST_STEPS || without_effect(&walk); step++) {
        if (step == MOST_STEPS)
            fail_msg("%s never changed a result", without_effect(&walk));
        double kind = gsl_rng_uniform(walk.rng);
        bool written = kind < 0.5   ? type_a_value(&walk)
                       : kind < 0.6 ? edit_the_design(&walk)
                                    : turn_a_knob(&walk);
        /* Undoing most failures keeps the walk among settings that give results. */
        if (written && checked_result(&walk, "rank"))
            last_good = data->analysis.settings;
        else if (step % 3 != 0)
            analysis_apply(&data->analysis, step % 10 == 0 ? &start : &last_good);
    }
    assert_in_range(walk.written, walk.tried / 2, walk.tried);
    simulated_free(data);
}

TEST(the_walk_has_values_for_every_text_parameter) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        size_t row = 0;
        while (row < COUNT_OF(typed) && parameter_named(typed[row].name) != id)
            row++;
        /* A report starts with an empty cache. */
        if (parameter_is_text(id) && parameters[id].groups != GROUP_REPORT &&
            row == COUNT_OF(typed))
            fail_msg("--%s needs a row in `typed`", parameters[id].name);
    }
}

TEST(any_sequence_of_changes_equals_a_fresh_computation) {
    check_walk(1);
    check_walk(8);
}

TEST(a_change_drops_only_what_follows_from_it) {
    AUTO_SIMULATED Simulated data;
    simulated_start(&data, (SimulationRequest){.genes = 100, .changed = NAN, .seed = 1});
    const Analysis *analysis = &data.analysis;
    simulated_set(&data, "statistic", "mb");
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

RUN_TESTS(cmocka_unit_test(the_walk_has_values_for_every_text_parameter),
          cmocka_unit_test(any_sequence_of_changes_equals_a_fresh_computation),
          cmocka_unit_test(a_change_drops_only_what_follows_from_it),
          cmocka_unit_test(a_cancelled_stage_is_not_remembered),
          cmocka_unit_test(a_lack_of_memory_is_not_remembered),
          cmocka_unit_test(a_new_design_drops_what_came_from_the_old))
