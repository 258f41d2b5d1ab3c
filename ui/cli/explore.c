#include "ui/cli/lessons.h"
#include "ui/tui/explorer.h"

static bool run_explorer(const Command *command, const CommandLine *command_line,
                         Context *context) {
    (void)command;
    if (!command_line->options[OPTION_HANDOUT])
        return explore(command_line, context);
    CommandLine printing = *command_line;
    if (command_line->options[OPTION_LESSON]) {
        printing.load.paths = &command_line->options[OPTION_LESSON];
        printing.load.path_count = 1;
    }
    return lessons_command.run(&lessons_command, &printing, context);
}

const Command explorer_command = {.name = "",
                                  .usage = "[FILE]",
                                  .summary = "Open the explorer",
                                  .groups = GROUPS_ANALYSIS | GROUP_TRUTH | FLAGS_EXPLORER |
                                            FLAGS_LESSONS,
                                  .run = run_explorer};
