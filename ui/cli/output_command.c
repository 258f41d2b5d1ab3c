/* The commands that only write a result: rank, variance and the like. */
#include "src/base/file.h"
#include "ui/cli/command.h"
#include "ui/writers/result_file.h"

#include <strings.h>

static Item table_item(const Command *command, size_t index) {
    const TableKind *table = &command->output->tables[index];
    return (Item){table->name, table->summary};
}

/* From --table, or else the one whose own extension OUT has. NULL for the default. */
static bool choose_table(const Command *command, const CommandLine *command_line,
                         const TableKind **table, Context *context) {
    const char *name = command_line->options[OPTION_TABLE],
               *out = command_line->options[OPTION_OUTPUT];
    size_t index = 0;
    if (name && !command_find_item(command, name, "--table", &index, context))
        return false;
    *table = name ? &command->output->tables[index] : NULL;
    if (!command_line->options[OPTION_FORMAT]) {
        for (const TableKind *kind = command->output->tables; out && !name && kind->name; kind++)
            if (kind->write &&
                strcasecmp(kind->extension, path_extension(path_unpacked(out, &context->memory))) ==
                    0)
                *table = kind;
        return true;
    }
    return !*table || !(*table)->write ||
           fail(context, FAILURE_USAGE, "--table %s has a format of its own; leave out --format",
                name);
}

static bool run_output(const Command *command, const CommandLine *command_line, Context *context) {
    const TableKind *table = NULL;
    Format format;
    Session session;
    AUTO_ANALYSIS Analysis analysis = {0};
    AUTO_TEXT Text text = {0};
    if (!command_format(command_line, &format, context) ||
        !choose_table(command, command_line, &table, context))
        return false;
    bool done = command_open(command_line, &session, &analysis, context) &&
                (command_line->options[OPTION_EXPLAIN] ? output_explain : output_write)(
                    command->output, table, format, &analysis, &text, context);
    return print_messages(command_line, &analysis, context) && done &&
           command_deliver(command_line, &text, context);
}

Command output_command(const Output *output) {
    return (Command){.name = output->command,
                     .usage = "FILE",
                     .summary = output->summary,
                     .groups =
                         output->groups | GROUP_DATA | GROUP_RANDOM | FLAGS_OUTPUT | FLAGS_TABLE,
                     .item = table_item,
                     .run = run_output,
                     .output = output};
}
