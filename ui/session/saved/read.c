/* Reading a saved analysis. */
#include "src/base/file.h"
#include "src/base/number.h"
#include "src/stages/named/ask_text.h"
#include "src/text/input.h"
#include "ui/session/saved/choices.h"
#include "ui/session/saved/fields.h"
#include "ui/session/saved/saved.h"

#include <stdlib.h>
#include <string.h>

static bool read_version(Fields root, Saved *saved) {
    AUTO_JSON json_t *format = field_take(root, "format");
    if (!json_is_string(format) || strcmp(json_string_value(format), SAVED_FORMAT) != 0)
        return fail(root.context, FAILURE_DATA,
                    "%s: this is JSON, but no saved analysis (it lacks \"format\": \"" SAVED_FORMAT
                    "\"); name a table, or a file from 'genetempo save' or the explorer's S",
                    root.file);
    double version = field_count(root, "version");
    const char *program = field_text(root, "program");
    if (version > SAVED_VERSION)
        return fail(root.context, FAILURE_DATA,
                    "%s: saved in a newer format (version %.0f, by %s), and " PACKAGE_STRING
                    " reads only up to version %d; update genetempo",
                    root.file, version, program ? program : "a later release", SAVED_VERSION);
    if (!(version >= 1))
        field_refuse(root, "version", "a whole number from 1");
    else
        saved->version = (int)version;
    return !root.context->failure;
}

static SavedInput read_input(Fields fields) {
    SavedInput input = {0};
    const char *role = field_text(fields, "role"), *crc32 = field_text(fields, "crc32");
    while (input.role < INPUT_ROLE_COUNT &&
           !(role && strcmp(role, input_role_name(input.role)) == 0))
        input.role++;
    if (input.role == INPUT_ROLE_COUNT)
        field_refuse(fields, "role",
                     "data, sheet, sheet-beside or a further file's flag, such as sets");
    input.file.path = field_text(fields, "path");
    input.absolute = field_text(fields, "absolute");
    double bytes = field_count(fields, "bytes");
    if (isnan(bytes))
        field_refuse(fields, "bytes", "the file's size");
    else
        input.file.bytes = (uint64_t)bytes;
    if (!crc32 || strlen(crc32) != 8 || strspn(crc32, "0123456789abcdefABCDEF") != 8)
        field_refuse(fields, "crc32", "eight hexadecimal digits");
    else
        input.file.crc32 = (uint32_t)strtoul(crc32, NULL, 16);
    fields_finish(fields);
    return input;
}

static void add_companion(Fields root, SavedInput input, Saved *saved) {
    SavedInput *place = &saved->companions[input.role - INPUT_COMPANION];
    if (place->role == input.role && !companions[input.role - INPUT_COMPANION].takes_several)
        field_refuse(root, "inputs", "a list with at most one file of each further kind but sets");
    while (place->next)
        place = place->next;
    if (place->role == input.role)
        place = place->next = ALLOCATE(root.context, SavedInput, 1);
    if (place)
        *place = input;
}

static void read_inputs(Fields root, Saved *saved) {
    AUTO_JSON json_t *inputs = field_array(root, "inputs");
    saved->inputs = ALLOCATE(root.context, SavedInput, json_array_size(inputs));
    for (size_t i = 0; saved->inputs && i < json_array_size(inputs); i++) {
        SavedInput input = read_input(fields_inside(root, "inputs", inputs, i));
        if (input.role < INPUT_COMPANION || input.role == INPUT_ROLE_COUNT)
            saved->inputs[saved->input_count++] = input;
        else
            add_companion(root, input, saved);
    }
    bool in_order = saved->input_count > 0;
    for (size_t i = 0; saved->inputs && i < saved->input_count; i++)
        in_order &= saved->inputs[i].role == INPUT_DATA || (i > 0 && i + 1 == saved->input_count);
    if (!in_order)
        field_refuse(root, "inputs", "a list of data files and then at most one sheet");

    AUTO_JSON json_t *object = field_object(root, "load");
    Fields load = fields_inside(root, "load", object, NO_INDEX);
    for (LoadOptionId i = 0; i < LOAD_OPTION_COUNT; i++) {
        if (i != LOAD_SAMPLES)
            saved->options[i] = field_text(load, load_options[i].name);
        if (saved->options[i] && load_option_names_file(i, saved->options[i]))
            field_refuse(load, load_options[i].name, NO_COMPANION ", as files are under inputs");
    }
    fields_finish(load);
}

static const char *field_label(Fields fields, const char *key) {
    const char *label = field_text(fields, key);
    return label && *label ? label : NULL;
}

static void read_design(Fields root, Saved *saved) {
    AUTO_JSON json_t *object = field_object(root, "design");
    Fields fields = fields_inside(root, "design", object, NO_INDEX);
    AUTO_JSON json_t *samples = field_array(fields, "samples");
    Design *design = &saved->design;
    saved->design_is_edited = field_switch(fields, "edited");
    design->origin = field_label(fields, "origin");
    design->unclear = doubt_from_text(field_label(fields, "unclear"), &root.context->memory);
    design->time_unit = field_label(fields, "time_unit");
    design->spacing_unknown = field_switch(fields, "spacing_unknown");
    design->sample_count = json_array_size(samples);
    design->samples = ALLOCATE(root.context, SampleFacts, design->sample_count);
    saved->sample_names = ALLOCATE(root.context, const char *, design->sample_count);
    for (size_t s = 0; !root.context->memory.failed && s < design->sample_count; s++) {
        Fields sample = fields_inside(fields, "samples", samples, s);
        saved->sample_names[s] = field_text(sample, "sample");
        if (!saved->sample_names[s])
            field_refuse(sample, "sample", "the sample's name");
        design->samples[s] = (SampleFacts){.condition = field_label(sample, "condition"),
                                           .time = field_number(sample, "time"),
                                           .replicate = field_label(sample, "replicate"),
                                           .position = s,
                                           .excluded = field_switch(sample, "excluded"),
                                           .time_label = field_label(sample, "time_label"),
                                           .library = field_label(sample, "lane_of")};
        fields_finish(sample);
    }
    fields_finish(fields);
}

/* As it would be typed after the flag; NULL for a list or an object. */
static const char *as_typed(const json_t *json, Arena *memory) {
    if (json_is_boolean(json))
        return json_is_true(json) ? "on" : "off";
    if (json_is_number(json))
        return arena_copy(memory, number_exact(json_number_value(json)).text);
    return json_is_string(json) ? arena_copy(memory, json_string_value(json)) : NULL;
}

static void read_setting(Fields settings, const char *key, ParameterId id, Value *value) {
    AUTO_JSON json_t *json = field_take(settings, parameters[id].name);
    if (!json || settings.context->failure)
        return;
    const char *typed = as_typed(json, &settings.context->memory);
    AUTO_CONTEXT Context parsing = {0};
    if (!typed)
        field_refuse(settings, parameters[id].name, "a single value");
    else if (parameter_is_text(id)) /* as it stands: a saved @NAME reads no file */
        *value = text_value(*typed ? typed : NULL);
    else if (!value_parse(id, typed, value, &parsing))
        set_failure(settings.context, FAILURE_DATA, "%s: in %s, %s", settings.file, key,
                    parsing.reason);
}

static void read_settings(Fields root, Saved *saved) {
    AUTO_JSON json_t *object = field_object(root, "settings");
    Fields settings = fields_inside(root, "settings", object, NO_INDEX);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (parameters[id].groups & GROUPS_ANALYSIS)
            read_setting(settings, "settings", id, &saved->settings.values[id]);
    fields_finish(settings);
}

static void read_choices(Fields outer, const char *key, Chooser first, Choices *choices) {
    AUTO_JSON json_t *object = field_object(outer, key);
    Fields chosen = fields_inside(outer, key, object, NO_INDEX);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        Value value = value_default(id);
        if (chooser_of(id) >= first && chooser_of(id) < CHOOSER_COUNT)
            read_setting(chosen, key, id, &value);
        if (!value_is_default(id, value))
            choices_put(choices, id, value);
    }
    fields_finish(chosen);
}

static void read_named_questions(Fields root, Saved *saved) {
    AUTO_CONTEXT Context parsing = {0};
    NamedQuestions named;
    Value *ask = &saved->settings.values[PARAMETER_ASK];
    if (!ask_text_read(ask->text, &named, NULL, &parsing)) {
        set_failure(root.context, FAILURE_DATA, "%s: in settings, %s", root.file, parsing.reason);
        return;
    }
    ask->text = ask_text_of(named.all, named.count, &root.context->memory);
    AUTO_JSON json_t *object = field_object(root, "chosen_for");
    Fields all = fields_inside(root, "chosen_for", object, NO_INDEX);
    saved->chosen_for = object ? ALLOCATE(root.context, Choices, named.count) : NULL;
    for (size_t i = 0; saved->chosen_for && i < named.count; i++)
        read_choices(all, named.all[i].name, CHOOSER_STATISTIC, &saved->chosen_for[i]);
    fields_finish(all);
}

static SavedGene read_gene(Fields root, const char *key, json_t *json) {
    SavedGene gene = {NULL, NO_INDEX};
    if (json_is_string(json)) {
        gene.name = arena_copy(&root.context->memory, json_string_value(json));
        return gene;
    }
    Fields fields = fields_inside(root, key, json, NO_INDEX);
    gene.name = field_text(fields, "gene");
    double row = field_count(fields, "row");
    gene.row = row >= 1 ? (size_t)row - 1 : NO_INDEX;
    if (!gene.name)
        field_refuse(root, key, "genes' names");
    fields_finish(fields);
    return gene;
}

static void read_genes(Fields root, Saved *saved) {
    AUTO_JSON json_t *marks = field_array(root, "marks");
    AUTO_JSON json_t *selected = field_take(root, "selected");
    saved->mark_count = json_array_size(marks);
    saved->marks = ALLOCATE(root.context, SavedGene, saved->mark_count);
    for (size_t i = 0; saved->marks && i < saved->mark_count; i++)
        saved->marks[i] = read_gene(root, "marks", json_array_get(marks, i));
    if (selected)
        saved->selected = read_gene(root, "selected", selected);
}

bool saved_read(const char *path, Saved *saved, Context *context) {
    *saved = (Saved){.path = path, .settings = settings_default(NULL)};
    AUTO_JSON json_t *json = json_read_file(path, context);
    Fields root = {json, path, "", context};
    if (!json || !read_version(root, saved))
        return false;
    read_inputs(root, saved);
    read_design(root, saved);
    read_settings(root, saved);
    read_choices(root, "chosen", CHOOSER_DATA, &saved->chosen);
    read_named_questions(root, saved);
    read_genes(root, saved);
    saved->view = field_label(root, "view");
    fields_finish(root);
    return !context->failure && allocated(context, NULL);
}
