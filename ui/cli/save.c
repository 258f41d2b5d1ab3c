#include "src/stages/data/subset.h"
#include "ui/cli/command.h"
#include "ui/session/saved/choices.h"
#include "ui/session/saved/saved.h"
#include "ui/writers/result_file.h"

#include <string.h>

/* A misspelt condition or time is refused now, not on opening. An unclear design may be saved. */
static bool check_selection(Analysis *analysis, Context *context) {
    AUTO_CONTEXT Context trial = {.job = context->job};
    return analysis_require(analysis, &subset_stage, &trial) || trial.failure == FAILURE_DATA ||
           fail_like(context, &trial);
}

static bool run_save(const Command *command, const CommandLine *command_line, Context *context) {
    (void)command;
    const char *out = command_line->options[OPTION_OUTPUT];
    out = out && strcmp(out, "-") != 0 ? out : NULL;
    CommandLine opening = *command_line; /* with no OUT, as that may be the analysis itself */
    opening.options[OPTION_OUTPUT] = NULL;
    Session session;
    Snapshot snapshot;
    AUTO_ANALYSIS Analysis analysis = {0};
    AUTO_TEXT Text text = {0};
    bool made = command_open(&opening, &session, &analysis, context) &&
                (!out || session_may_save(&session, out, context)) &&
                check_selection(&analysis, context) &&
                session_snapshot(&session, &analysis, &snapshot, context);
    if (made && command_line->given[PARAMETER_STATISTIC])
        snapshot.view = NULL; /* the explorer then picks the statistic's own */
    /* In a copy, since the methods' messages belong to the commands that show their results. */
    AUTO_ANALYSIS Analysis choosing = {0};
    analysis_share(&choosing, &analysis);
    made = made && run_choosers(&choosing, context) &&
           saved_write(&session, &snapshot, &choosing, out, &text, context);
    return print_messages(command_line, &analysis, context) && made &&
           (out ? result_file_write(out, &text, context)
                : command_deliver(command_line, &text, context));
}

const Command save_command = {.name = "save",
                              .usage = "FILE -o OUT.json",
                              .summary = "Save an analysis, which any command takes as its FILE",
                              .groups = GROUPS_ANALYSIS | FLAGS_OUTPUT,
                              .run = run_save};
