#include "ui/cli/command.h"
#include "ui/tui/explorer.h"

static bool run_explorer(const Command *command, const CommandLine *command_line,
                         Context *context) {
    (void)command;
    return explore(command_line, context);
}

const Command explorer_command = {.name = "",
                                  .usage = "[FILE]",
                                  .summary = "Open the explorer",
                                  .groups = GROUPS_ANALYSIS | GROUP_TRUTH | FLAGS_EXPLORER,
                                  .run = run_explorer};
