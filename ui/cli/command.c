#include "ui/cli/command.h"

#include "plots/figures/kinds.h"
#include "src/base/file.h"
#include "src/stages/named/ask_text.h"
#include "ui/cli/progress.h"
#include "ui/session/existing.h"
#include "ui/session/open/open.h"
#include "ui/writers/result_file.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool command_find_item(const Command *command, const char *name, const char *what, size_t *index,
                       Context *context) {
    AUTO_TEXT Text names = {0};
    Item item;
    for (*index = 0; (item = command->item(command, *index)).name; ++*index) {
        if (name && strcmp(item.name, name) == 0)
            return true;
        text_printf(&names, "%s%s", *index > 0 ? ", " : "", item.name);
    }
    if (!name)
        return fail(context, FAILURE_USAGE, "%s needs a %s: one of %s", command->name, what,
                    text_string(&names));
    return fail(context, FAILURE_USAGE, "%s '%s' is not one of %s", what, name,
                text_string(&names));
}

static void print_line(const char *label, const char *message) {
    AUTO_TEXT Text line = {0};
    text_add_visible(&line, message);
    progress_pause();
    fprintf(stderr, "genetempo: %s%s\n", label,
            line.failed ? "memory ran out" : text_string(&line));
    progress_resume();
}

void print_diagnostic(const char *message) {
    print_line("", message);
}

bool print_messages(const CommandLine *command_line, const Analysis *analysis, Context *context) {
    Messages messages = {0};
    if (analysis)
        analysis_messages(analysis, NULL, &messages, context);
    messages_merge(&messages, context->messages, &context->memory);
    bool is_strict = command_line->options[OPTION_STRICT];
    for (size_t i = 0; i < messages.count; i++) {
        bool warns = messages.items[i].kind == MESSAGE_WARNING;
        if (!command_line->options[OPTION_QUIET] || (warns && is_strict))
            print_line(warns ? "warning: " : "", messages.items[i].text);
    }
    context->messages.count = 0;
    size_t warnings = messages_count_kind(messages, MESSAGE_WARNING);
    if (!is_strict || warnings == 0)
        return true;
    return !context->failure && /* which says more */
           fail(context, FAILURE_DATA, "--strict: no result is written after %zu warning%s",
                warnings, plural(warnings));
}

static bool has_no_current_question(const CommandLine *command_line) {
    const PlotKind *kind = command_line->operand ? plot_kind_named(command_line->operand) : NULL;
    return (kind ? kind->groups : command_line->groups) & NAMED_QUESTIONS_ONLY;
}

static bool share_typed_flags(const CommandLine *command_line, Session *session, Analysis *analysis,
                              Context *context) {
    Override typed[PARAMETER_COUNT];
    size_t count = 0;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (command_line->given[id])
            typed[count++] = (Override){id, command_line->settings.values[id]};
    if (!ask_text_share(&session->settings.values[PARAMETER_ASK].text, typed, count, context))
        return false;
    analysis_apply(analysis, &session->settings);
    return true;
}

bool command_open(const CommandLine *command_line, Session *session, Analysis *analysis,
                  Context *context) {
    if (command_line->load.path_count == 0)
        return fail(context, FAILURE_USAGE, "name the FILE to read, or - for standard input");
    const char *out = command_line->options[OPTION_OUTPUT];
    context->job->step = "reading";
    bool opened = session_open(command_line, session, analysis, context) &&
                  (!has_no_current_question(command_line) ||
                   share_typed_flags(command_line, session, analysis, context));
    context->job->step = NULL;
    if (!print_messages(command_line, NULL, context) || !opened ||
        (out && !session_may_write(session, out, context)))
        return false;
    if (command_line->given[PARAMETER_ASK] && !has_no_current_question(command_line) &&
        !(command_line->groups & GROUP_REPORT) && !session->settings.values[PARAMETER_REGION].text)
        add_notice(context,
                   "--ask has no effect here without --region; overlap compares the lists");
    const Doubt *unclear = session->settings.design->unclear;
    if (unclear && command_line->options[OPTION_STRICT])
        return fail(context, FAILURE_DATA, "%s", doubt_text(unclear, &context->memory));
    return true;
}

bool command_format(const CommandLine *command_line, Format *format, Context *context) {
    const char *name = command_line->options[OPTION_FORMAT],
               *out = command_line->options[OPTION_OUTPUT];
    *format = name ? format_named(name) : format_of_path(out ? out : "", &context->memory);
    if (*format == FORMAT_XLSX && (!out || strcmp(out, "-") == 0) && isatty(STDOUT_FILENO))
        return fail(context, FAILURE_USAGE, "a terminal cannot show a workbook; give -o OUT.xlsx");
    return !name || *format != FORMAT_UNSTATED ||
           fail(context, FAILURE_USAGE, "--format: '%s' is not one of tsv, csv, json, xlsx", name);
}

bool command_deliver(const CommandLine *command_line, const Text *text, Context *context) {
    progress_stop();
    const char *out = command_line->options[OPTION_OUTPUT];
    return out && strcmp(out, "-") != 0
               ? spares_analyses(out, context) && result_file_write(out, text, context)
               : descriptor_write(STDOUT_FILENO, "standard output", text, context);
}
