#include "ui/session/saved/batch_command.h"

#include "src/base/file.h"
#include "src/base/shell.h"
#include "src/dataset/companions.h"
#include "src/stages/named/ask_text.h"
#include "ui/session/saved/paths.h"

#include <string.h>

bool session_reads_a_pipe(const Session *session) {
    for (size_t i = 0; i < session->experiment.file_count; i++)
        if (!path_lasts(session->experiment.files[i].path))
            return true;
    return false;
}

static void add_path(Text *line, BatchCommand command, const char *path) {
    AUTO_ARENA Arena scratch = {0};
    if (!path_lasts(path))
        path = "-";
    else
        path = path_beside("", command.source == FROM_DATA_NAME ? path_name(path) : path, &scratch);
    shell_add_word(line, path, command.ascii);
    line->failed |= scratch.failed;
}

/* A flag for each file. */
static void add_companion(Text *line, BatchCommand command, const Experiment *experiment,
                          CompanionId id) {
    const InputFile *files = companion_file(experiment, id);
    size_t count = experiment->companion_counts[id];
    for (size_t i = 0; command.source == FROM_DATA_NAME && i < count; i++)
        for (size_t j = 0; j < i; j++)
            if (strcmp(path_name(files[i].path), path_name(files[j].path)) == 0)
                command.source = FROM_DATA;
    for (size_t i = 0; i < count; i++) {
        text_printf(line, " --%s", load_options[companions[id].option].name);
        add_path(line, command, files[i].path);
    }
}

static void add_inputs(Text *line, BatchCommand command, const Session *session) {
    const LoadRequest *load = &session->command_line.load;
    /* Folders may be all that tells several files apart. */
    if (command.source == FROM_DATA_NAME && load->path_count > 1)
        command.source = FROM_DATA;
    for (size_t i = 0; i < load->path_count; i++)
        add_path(line, command, load->paths[i]);
    for (LoadOptionId i = 0; i < LOAD_OPTION_COUNT; i++) {
        if (!load->options[i] || (i == LOAD_SAMPLES && session->found_sheet_beside))
            continue;
        CompanionId companion = companion_of_option(i);
        if (companion < COMPANION_COUNT && session->experiment.companion_counts[companion] > 0) {
            add_companion(line, command, &session->experiment, companion);
            continue;
        }
        text_printf(line, " --%s", load_options[i].name);
        if (load_option_names_file(i, load->options[i]))
            add_path(line, command, load->options[i]);
        else
            shell_add_word(line, load->options[i], command.ascii);
    }
}

/* A flag for each question, after one that drops any saved ones. */
static void add_questions(Text *line, const char *asked, bool has_saved, bool ascii) {
    if (has_saved)
        text_printf(line, " --%s %s", parameters[PARAMETER_ASK].name,
                    parameter_unset_word(PARAMETER_ASK));
    AUTO_CONTEXT Context context = {0};
    NamedQuestions named;
    if (!ask_text_read(asked, &named, NULL, &context))
        named.count = 0;
    for (size_t i = 0; i < named.count; i++) {
        text_printf(line, " --%s", parameters[PARAMETER_ASK].name);
        shell_add_word(line, ask_text_of(&named.all[i], 1, &context.memory), ascii);
    }
    line->failed |= context.memory.failed;
}

static void add_setting(Text *line, ParameterId id, Value value, bool ascii) {
    const Parameter *parameter = &parameters[id];
    text_printf(line, " --%s", parameter->name);
    if (parameter->kind == KIND_SWITCH && !parameter->argument) {
        text_add(line, value.number != 0 ? "" : "=off");
        return;
    }
    AUTO_TEXT Text typed = {0};
    value_add_argument(&typed, id, value);
    shell_add_word(line, text_string(&typed), ascii);
    line->failed |= typed.failed;
}

static bool bears_on(BatchCommand command, ParameterId id, const Settings *settings) {
    bool has_no_question = command.groups & NAMED_QUESTIONS_ONLY;
    /* Typed there, the current question's flags would change the named ones. */
    if (has_no_question && named_questions_fix(id) && id != PARAMETER_REGION)
        return false;
    if (id == PARAMETER_ASK && !has_no_question && !(command.groups & GROUP_REPORT) &&
        !settings->values[PARAMETER_REGION].text)
        return false;
    return parameters[id].groups & (command.groups | GROUP_DATA | GROUP_RANDOM);
}

void batch_command_add(Text *line, BatchCommand command, const Session *session,
                       const Settings *settings) {
    bool from_saved = command.source == FROM_SAVED;
    Settings implied = from_saved ? session->saved.settings : settings_default(NULL);
    text_printf(line, "genetempo %s", command.words);
    if (from_saved)
        add_path(line, command, session->saved_path);
    if (!from_saved || session->inputs_replaced || session_reads_a_pipe(session))
        add_inputs(line, command, session);
    /* A kept choice is named, since another flag may otherwise have it made anew. */
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        bool differs = !values_equal(settings->values[id], implied.values[id]) ||
                       (from_saved && session->kept.has[id]);
        if (!differs || !bears_on(command, id, settings))
            continue;
        if (id == PARAMETER_ASK)
            add_questions(line, settings->values[id].text, implied.values[id].text, command.ascii);
        else
            add_setting(line, id, settings->values[id], command.ascii);
    }
}
