#include "ui/report/report.h"

#include "ui/cli/command.h"
#include "ui/report/supplement.h"

#include <unistd.h>

static bool run_report(const Command *command, const CommandLine *command_line, Context *context) {
    (void)command;
    const char *out = command_line->options[OPTION_OUTPUT];
    bool is_workbook = out && format_of_path(out, &context->memory) == FORMAT_XLSX;
    if (command_line->load.path_count > 0 && !out && isatty(STDOUT_FILENO))
        return fail(context, FAILURE_USAGE,
                    "a report is for a browser; give -o OUT.html, or -o OUT.xlsx for a workbook");
    Session session;
    Snapshot snapshot;
    AUTO_ANALYSIS Analysis analysis = {0};
    AUTO_TEXT Text page = {0};
    bool made =
        command_open(command_line, &session, &analysis, context) &&
        session_snapshot(&session, &analysis, &snapshot, context) &&
        (is_workbook ? supplement_write : report_write)(&session, &snapshot, &page, context);
    return print_messages(command_line, NULL, context) && made &&
           command_deliver(command_line, &page, context);
}

const Command report_command = {.name = "report",
                                .usage = "FILE -o OUT.html|OUT.xlsx",
                                .summary = "Write the results as one HTML page, or as a workbook",
                                .groups = GROUPS_ANALYSIS | FLAGS_OUTPUT,
                                .run = run_report};
