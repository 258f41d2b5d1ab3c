#include "src/base/file.h"
#include "src/base/number.h"
#include "src/design/sheet_write.h"
#include "src/simulation/set_model.h"
#include "ui/cli/command.h"
#include "ui/session/existing.h"
#include "ui/studies/models.h"
#include "ui/studies/simulated_truth.h"
#include "ui/writers/result_file.h"

#include <string.h>

enum { MOST_GENES = 10000000, MOST_LEVELS = 1000 };
static const char FIRST_HEADING[] = "simulated_gene";

static bool read_request(const CommandLine *command_line, const ModelKind *model,
                         SimulationRequest *request, Context *context) {
    *request = (SimulationRequest){
        .changed = NAN, .seed = (uint64_t)command_line->settings.values[PARAMETER_SEED].number};
    for (ModelKnobId knob = 0; knob < MODEL_KNOB_COUNT; knob++) {
        const char *typed = command_line->options[model_knobs[knob].option];
        if (typed && !model_knob_parse(model, knob, typed, request, context))
            return false;
    }
    if (command_line->load.path_count > 0)
        return fail(context, FAILURE_USAGE, "simulate reads no file; did you mean -o %s?",
                    command_line->load.paths[0]);
    return option_count(command_line, OPTION_GENE_COUNT, MOST_GENES, &request->genes, context) &&
           option_count(command_line, OPTION_CONDITION_COUNT, MOST_LEVELS, &request->conditions,
                        context) &&
           option_count(command_line, OPTION_TIME_COUNT, MOST_LEVELS, &request->times, context);
}

static void write_values(const Table *table, char delimiter, Text *out) {
    text_add(out, FIRST_HEADING);
    if (table->symbols)
        text_printf(out, "%c%s", delimiter, table->symbols->name);
    for (size_t s = 0; s < table->sample_count; s++)
        text_printf(out, "%c%s", delimiter, table->sample_names[s]);
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        text_add_char(out, '\n');
        text_add(out, table->gene_names[gene]);
        if (table->symbols)
            text_printf(out, "%c%s", delimiter, table->symbols->values[gene]);
        for (size_t s = 0; s < table->sample_count; s++) {
            text_add_char(out, delimiter);
            text_add(out, number_general(table->values[gene * table->sample_count + s],
                                         SIMULATION_DIGITS)
                              .text);
        }
    }
    text_add_char(out, '\n');
}

static bool write_sets(const char *path, const SetFile *file, Context *context) {
    AUTO_TEXT Text text = {0};
    for (const NamedSet *set = file->sets; set < file->sets + file->count; set++) {
        text_printf(&text, "%s\t%s", set->name, set->description);
        for (size_t i = set->first; i < set->first + set->count; i++)
            text_printf(&text, "\t%s", file->labels[file->members[i]]);
        text_add_char(&text, '\n');
    }
    add_notice(context, "%s has %zu simulated gene sets", path_name(path), file->count);
    return allocated(context, NULL) && file_write(path, &text, context);
}

static const char *path_beside(const char *out, const char *ending, Arena *memory) {
    out = path_unpacked(out, memory);
    const char *extension = path_extension(out);
    int stem = (int)(strlen(out) - (*extension ? strlen(extension) + 1 : 0));
    return arena_printf(memory, "%.*s.%s", stem, out, ending);
}

/* A simulated sample sheet is recognised only by the truth file beside it. */
static bool replaces_only_simulations(const char *out, bool has_sets, Context *context) {
    const char *sheet = path_beside(out, "samples.tsv", &context->memory);
    const char *sets = path_beside(out, "sets.gmt", &context->memory);
    const char *truth = path_beside(out, "truth.tsv", &context->memory), *foreign = NULL;
    if (!is_absent_or_begins_with(out, FIRST_HEADING))
        foreign = out;
    else if (!is_absent_or_simulated_truth(truth))
        foreign = truth;
    else if (file_exists(sheet) && !file_exists(truth))
        foreign = sheet;
    else if (has_sets && !is_absent_or_begins_with(sets, SIMULATED_SET_PREFIX))
        foreign = sets;
    return !foreign || fail(context, FAILURE_USAGE,
                            "%s was not made by simulate, which would replace it; choose another "
                            "name for -o, or remove that file",
                            foreign);
}

static bool write_files_beside(const char *out, const Simulation *simulation, Context *context) {
    const char *sheet_path = path_beside(out, "samples.tsv", &context->memory);
    const char *truth_path = path_beside(out, "truth.tsv", &context->memory);
    AUTO_TEXT Text sheet = {0};
    AUTO_TEXT Text truth = {0};
    sheet_write(&simulation->table, &simulation->design, &sheet);
    simulated_truth_write(simulation, &truth);
    if (!allocated(context, NULL) || !file_write(sheet_path, &sheet, context) ||
        !file_write(truth_path, &truth, context))
        return false;
    add_notice(context, "wrote %zu simulated genes × %zu samples to %s, with %s and %s",
               simulation->table.gene_count, simulation->table.sample_count, out,
               path_name(sheet_path), path_name(truth_path));
    return simulation->sets.count == 0 ||
           write_sets(path_beside(out, "sets.gmt", &context->memory), &simulation->sets, context);
}

static Item model_item(const Command *command, size_t index) {
    (void)command;
    return (Item){models[index].name, models[index].summary};
}

static bool run_simulate(const Command *command, const CommandLine *command_line,
                         Context *context) {
    size_t index;
    SimulationRequest request;
    Simulation simulation;
    Format format;
    if (!command_find_item(command, command_line->operand, "MODEL", &index, context) ||
        !read_request(command_line, &models[index], &request, context) ||
        !command_format(command_line, &format, context))
        return false;
    if (format == FORMAT_JSON || format == FORMAT_XLSX)
        return fail(context, FAILURE_USAGE, "simulate writes a table: use tsv or csv");
    const char *out = command_line->options[OPTION_OUTPUT];
    bool to_file = out && path_lasts(out);
    if (!models[index].simulate(request, &simulation, context) ||
        (to_file && !replaces_only_simulations(out, simulation.sets.count > 0, context)) ||
        !print_messages(command_line, NULL, context))
        return false;
    AUTO_TEXT Text values = {0};
    write_values(&simulation.table, format == FORMAT_CSV ? ',' : '\t', &values);
    bool done = command_deliver(command_line, &values, context) &&
                (!to_file || write_files_beside(out, &simulation, context));
    return print_messages(command_line, NULL, context) && done;
}

const Command simulate_command = {
    .name = "simulate",
    .usage = "MODEL -o OUT",
    .summary = "Simulate data from a model, with a sheet and the truth",
    .groups = GROUP_SIMULATE | GROUP_RANDOM | FLAGS_OUTPUT | FLAGS_FORMAT,
    .operand = "MODEL",
    .item = model_item,
    .run = run_simulate};
