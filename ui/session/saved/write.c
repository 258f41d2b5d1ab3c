/* Writing a saved analysis. */
#include "src/base/file.h"
#include "src/base/name_index.h"
#include "src/numerics/order.h"
#include "src/stages/named/ask_text.h"
#include "ui/session/saved/choices.h"
#include "ui/session/saved/paths.h"
#include "ui/session/saved/saved.h"
#include "ui/writers/json.h"

#include <string.h>

/* JSON holds only UTF-8, and a path may be any bytes. */
static bool is_utf8(const char *text) {
    AUTO_JSON json_t *string = json_string(text);
    return string != NULL;
}

static void put_paths(json_t *input, const char *path, InputRole role, const char *home,
                      Context *context) {
    const char *absolute = path_lasts(path) ? path_absolute(path, &context->memory) : NULL;
    const char *relative = absolute ? path_relative(home, absolute, &context->memory) : NULL;
    if (relative && !is_utf8(relative))
        relative = NULL;
    json_put(input, "path", json_of_text(relative), context);
    if (!relative)
        add_notice(context, "the analysis cannot name %s, so give the %s again when you open it",
                   strcmp(path, "-") == 0 ? "standard input" : path, input_role_noun(role));
    else if (strncmp(relative, "../", 3) == 0 && is_utf8(absolute))
        json_put(input, "absolute", json_of_text(absolute), context);
}

static void put_inputs(json_t *root, const Session *session, const char *home, Context *context) {
    json_t *inputs = json_put(root, "inputs", json_array(), context);
    for (size_t i = 0; i < session->experiment.file_count; i++) {
        const InputFile *file = &session->experiment.files[i];
        json_t *input = json_push(inputs, json_object(), context);
        json_put(input, "role", json_of_text(input_role_name(input_role(session, i))), context);
        put_paths(input, file->path, input_role(session, i), home, context);
        json_put(input, "bytes", json_integer((json_int_t)file->bytes), context);
        json_put(input, "crc32", json_sprintf("%08x", (unsigned)file->crc32), context);
    }
    json_t *load = json_put(root, "load", json_object(), context);
    for (LoadOptionId i = 0; i < LOAD_OPTION_COUNT; i++) {
        const char *value = session->command_line.load.options[i];
        if (value && !load_option_names_file(i, value))
            json_put(load, load_options[i].name, json_of_text(value), context);
    }
}

static bool put_design(json_t *root, const Session *session, const Design *design,
                       Context *context) {
    double *earliness = ALLOCATE(context, double, design->sample_count);
    size_t *order = ALLOCATE(context, size_t, design->sample_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0; s < design->sample_count; s++)
        earliness[s] = -(double)design->samples[s].position;
    if (!order_descending(earliness, design->sample_count, order, context))
        return false;
    json_t *object = json_put(root, "design", json_object(), context);
    json_put(object, "edited", json_boolean(session_design_is_edited(session, design)), context);
    json_put(object, "origin", json_of_text(design->origin), context);
    json_put(object, "unclear", json_of_text(doubt_text(design->unclear, &context->memory)),
             context);
    json_put(object, "time_unit", json_of_text(design->time_unit), context);
    if (design->spacing_unknown)
        json_put(object, "spacing_unknown", json_true(), context);
    json_t *samples = json_put(object, "samples", json_array(), context);
    for (size_t i = 0; i < design->sample_count; i++) {
        const SampleFacts *facts = &design->samples[order[i]];
        json_t *sample = json_push(samples, json_object(), context);
        json_put(sample, "sample", json_of_text(session->experiment.table.sample_names[order[i]]),
                 context);
        json_put(sample, "condition", json_of_text(facts->condition), context);
        json_put(sample, "time", json_of_number(facts->time), context);
        json_put(sample, "replicate", json_of_text(facts->replicate), context);
        json_put(sample, "excluded", json_boolean(facts->excluded), context);
        if (facts->time_label)
            json_put(sample, "time_label", json_of_text(facts->time_label), context);
        if (facts->library)
            json_put(sample, "lane_of", json_of_text(facts->library), context);
    }
    return true;
}

/* A kept choice is written as the choice that it was, so that it is judged anew on each opening. */
static void put_settings(json_t *root, const Session *session, const Settings *settings,
                         Choices choices, Context *context) {
    json_t *set = json_put(root, "settings", json_object(), context);
    json_t *chosen = json_put(root, "chosen", json_object(), context);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        if (!(parameters[id].groups & GROUPS_ANALYSIS) || id == PARAMETER_GENE)
            continue;
        bool is_kept = session_keeps(session, settings, id);
        json_put(set, parameters[id].name,
                 json_of_value(id, is_kept ? value_default(id) : settings->values[id]), context);
        if (is_kept && chooser_of(id) < CHOOSER_COUNT)
            choices_put(&choices, id, settings->values[id]);
        if (choices.has[id])
            json_put(chosen, parameters[id].name, json_of_value(id, choices.values[id]), context);
    }
}

/* The data's choices are the whole analysis's, and so are not repeated. */
static bool put_named_choices(json_t *root, const Analysis *analysis, Context *context) {
    NamedQuestions named;
    if (!ask_text_read(analysis->settings.values[PARAMETER_ASK].text, &named, NULL, context))
        return false;
    json_t *all = named.count > 0 ? json_put(root, "chosen_for", json_object(), context) : NULL;
    for (const NamedQuestion *question = named.all; question < named.all + named.count;
         question++) {
        AUTO_ANALYSIS Analysis asking = {0};
        analysis_share(&asking, analysis);
        Settings settings = named_question_settings(question, analysis->settings);
        analysis_apply(&asking, &settings);
        Choices choices = choices_made(&asking);
        json_t *chosen = json_put(all, question->name, json_object(), context);
        for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
            if (choices.has[id] && chooser_of(id) != CHOOSER_DATA)
                json_put(chosen, parameters[id].name, json_of_value(id, choices.values[id]),
                         context);
    }
    return true;
}

static json_t *json_of_gene(const Table *table, size_t row, bool is_repeat) {
    json_t *name = json_of_text(table->gene_names[row]);
    return is_repeat ? json_pack("{sosI}", "gene", name, "row", (json_int_t)row + 1) : name;
}

static bool put_genes(json_t *root, const Table *table, const Snapshot *snapshot,
                      Context *context) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex names = {.memory = &scratch};
    bool *is_repeat = ARENA_NEW(&scratch, bool, table->gene_count);
    for (size_t row = 0; !scratch.failed && row < table->gene_count; row++) {
        size_t known = names.count;
        is_repeat[row] = name_index_add(&names, table->gene_names[row]) < known;
    }
    if (!allocated(context, &scratch))
        return false;
    json_t *marks = json_put(root, "marks", json_array(), context);
    for (size_t i = 0; i < snapshot->marked.count; i++) {
        size_t row = snapshot->marked.rows[i];
        json_push(marks, json_of_gene(table, row, is_repeat[row]), context);
    }
    const size_t *selected = snapshot->selected.count ? snapshot->selected.rows : NULL;
    json_put(root, "selected",
             selected ? json_of_gene(table, *selected, is_repeat[*selected]) : json_null(),
             context);
    return true;
}

bool saved_write(const Session *session, const Snapshot *snapshot, const Analysis *analysis,
                 const char *path, Text *out, Context *context) {
    Arena *memory = &context->memory;
    const char *home =
        path_absolute(path && path_lasts(path) ? path_followed(path, memory) : "-", memory);
    if (!home)
        return fail(context, FAILURE_SYSTEM,
                    "cannot write %s: there is no such folder; make it first",
                    path ? path : "here");
    AUTO_JSON json_t *root = json_object();
    json_put(root, "format", json_string(SAVED_FORMAT), context);
    json_put(root, "version", json_integer(SAVED_VERSION), context);
    json_put(root, "program", json_string(PACKAGE_STRING), context);
    put_inputs(root, session, home, context);
    put_settings(root, session, &snapshot->settings, choices_made(analysis), context);
    if (!put_named_choices(root, analysis, context))
        return false;
    json_put(root, "view", json_of_text(snapshot->view), context);
    if (!put_genes(root, &session->experiment.table, snapshot, context) ||
        !put_design(root, session, snapshot->settings.design, context) || !allocated(context, NULL))
        return false;
    json_write(root, out);
    return !out->failed || fail_memory(context);
}
