/* The table of commands. */
#pragma once

#include "ui/cli/command.h"

extern const Command plot_command, report_command, save_command, simulate_command, study_command;
extern const Command explorer_command;

/* The explorer is first. False past the last. */
bool command_at(size_t index, Command *command);
/* False where the word names none: `command` is then the explorer. */
bool command_named(const char *word, Command *command);
