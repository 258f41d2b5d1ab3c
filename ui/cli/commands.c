#include "ui/cli/commands.h"

#include "ui/cli/command.h"
#include "ui/cli/lessons.h"
#include "ui/tables/outputs.h"

#include <string.h>

static const Command *const other_commands[] = {
    &plot_command,     &report_command, &save_command,
    &simulate_command, &study_command,  &lessons_command,
};

bool command_at(size_t index, Command *command) {
    *command = explorer_command;
    for (const Output *const *output = outputs; *output && index > 0; output++, index--)
        *command = output_command(*output);
    if (index > 0 && index <= COUNT_OF(other_commands))
        *command = *other_commands[index - 1];
    return index <= COUNT_OF(other_commands);
}

bool command_named(const char *word, Command *command) {
    for (size_t i = 1; command_at(i, command); i++)
        if (strcmp(command->name, word) == 0)
            return true;
    *command = explorer_command;
    return false;
}
