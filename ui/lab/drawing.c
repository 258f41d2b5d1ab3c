#include "ui/lab/drawing.h"

#include "src/base/number.h"
#include "src/design/sheet_write.h"

#include <inttypes.h>

static ParameterId parameter_of(ModelKnobId knob) {
    return parameter_named(model_knobs[knob].flag);
}

Choices lab_truth_knobs(const ModelKind *model) {
    Choices own = {0};
    SimulationRequest request = model_lab_request(model, 0);
    for (ModelKnobId knob = 0; knob < MODEL_KNOB_COUNT; knob++)
        if (model_has_knob(model, knob))
            choices_put(&own, parameter_of(knob),
                        number_value(model_knob_value(model, &request, knob)));
    return own;
}

bool truth_knobs_agree(const Settings *a, const Settings *b) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (parameters[id].groups & GROUP_TRUTH && !values_equal(a->values[id], b->values[id]))
            return false;
    return true;
}

/* Each value goes through its text, so the request is the one that the command gives. */
static bool make_request(const ModelKind *model, const Settings *settings,
                         SimulationRequest *request, Text *command, Context *context) {
    text_printf(command, "genetempo simulate %s", model->name);
    if (request->genes > 0)
        text_printf(command, " --genes %zu", request->genes);
    for (ModelKnobId knob = 0; knob < MODEL_KNOB_COUNT; knob++) {
        double value = settings->values[parameter_of(knob)].number;
        if (isnan(value) && knob == MODEL_KNOB_CHANGED)
            value = request->changed;
        if (isnan(value))
            continue;
        NumberText typed = number_exact(value);
        if (!model_knob_parse(model, knob, typed.text, request, context))
            return false;
        text_printf(command, " --%s %s", model_knobs[knob].flag, typed.text);
    }
    text_printf(command, " --seed %" PRIu64, request->seed);
    return true;
}

static Truth truth_of_genes(const Simulation *simulation) {
    Truth truth = {.changed = simulation->changed, .means = simulation->means};
    for (size_t gene = 0; gene < simulation->table.gene_count; gene++)
        truth.changed_count += simulation->changed[gene];
    return truth;
}

static Truth truth_of_classes(const Simulation *simulation, Arena *memory) {
    const Design *design = &simulation->design;
    Truth truth = {.names.memory = memory,
                   .answers = ARENA_NEW(memory, const char *, simulation->conditions),
                   .times = ARENA_NEW(memory, double, simulation->times),
                   .sds = simulation->sds,
                   .time_count = simulation->sds ? simulation->times : 0};
    for (size_t s = 0; !memory->failed && s < design->sample_count; s++) {
        const char *condition = design->samples[s].condition;
        truth.answers[name_index_add(&truth.names, condition ? condition : "all")] =
            simulation->sample_class[s];
        truth.times[s % simulation->times] = design->samples[s].time;
    }
    truth.names.memory = NULL;
    return truth;
}

static void round_as_written(double *values, size_t count) {
    for (size_t i = 0; values && i < count; i++)
        values[i] = number_rounded(values[i], SIMULATION_DIGITS);
}

/* The design goes through its sheet, which may say more than the model's facts do. */
static bool read_back(Simulation *simulation, const char *name, Experiment *experiment,
                      Context *context) {
    Table *table = &simulation->table;
    round_as_written(table->values, table->gene_count * table->sample_count);
    round_as_written(simulation->sds, simulation->conditions * simulation->times);
    AUTO_TEXT Text sheet = {0};
    sheet_write(table, &simulation->design, &sheet);
    if (sheet.failed)
        return fail_memory(context);
    if (!experiment_of_table(table, name, &sheet, experiment, context))
        return false;
    experiment->sets = simulation->sets;
    experiment->truth = simulation->sample_class ? truth_of_classes(simulation, &context->memory)
                                                 : truth_of_genes(simulation);
    return true;
}

DrawnExperiment *lab_draw(const ModelKind *model, const Settings *settings, uint64_t seed,
                          Context *context) {
    Arena *memory = &context->memory;
    const char *name = arena_printf(memory, "lab-%s", model->name);
    const char **path = ALLOCATE(context, const char *, 1);
    DrawnExperiment *drawn = ALLOCATE(context, DrawnExperiment, 1);
    Simulation *simulation = ALLOCATE(context, Simulation, 1);
    SimulationRequest request = model_lab_request(model, seed);
    AUTO_TEXT Text command = {0};
    if (!allocated(context, NULL) || !make_request(model, settings, &request, &command, context) ||
        !model->simulate(request, simulation, context) ||
        !read_back(simulation, name, &drawn->experiment, context))
        return NULL;
    *path = arena_printf(memory, "%s.tsv", name);
    drawn->files =
        (LoadRequest){path, 1, {[LOAD_TRUTH] = arena_printf(memory, "%s.truth.tsv", name)}};
    drawn->command = arena_printf(memory, "%s -o %s", text_string(&command), *path);
    memory->failed |= command.failed;
    messages_add(
        &drawn->experiment.messages,
        (Message){.kind = MESSAGE_NOTICE,
                  .text = arena_printf(memory, "these data are simulated, and are written by: %s",
                                       drawn->command)},
        memory);
    return allocated(context, NULL) ? drawn : NULL;
}

void session_take_drawn(Session *session, const DrawnExperiment *drawn) {
    session->experiment = drawn->experiment;
    session->messages = drawn->experiment.messages;
    session->command_line.load = drawn->files;
    session->made_by = drawn->command;
    session->written_as_sheet = NULL;
}
