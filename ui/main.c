#include "src/base/file.h"
#include "src/base/startup.h"
#include "src/base/system.h"
#include "ui/cli/commands.h"
#include "ui/cli/completion.h"
#include "ui/cli/help.h"
#include "ui/cli/progress.h"

#include <string.h>
#include <unistd.h>

enum { EXIT_DATA = 1, EXIT_USAGE = 2 };

/* A first word that is no file, and nearly a command, is a typo. */
static bool is_no_misspelt_command(const char *word, Context *context) {
    Command command;
    for (size_t i = 1;
         word[0] != '-' && !strpbrk(word, "./") && !file_exists(word) && command_at(i, &command);
         i++)
        if (words_are_close(command.name, word))
            return fail(context, FAILURE_USAGE,
                        "'%s' is no file and no command; did you mean '%s'?", word, command.name);
    return true;
}

static bool run_command(const Command *command, const CommandLine *command_line, Context *context) {
    context->job->threads = command_line->threads;
    if (command->run != explorer_command.run && !command_line->options[OPTION_QUIET])
        progress_start(context->job);
    bool done = command->run(command, command_line, context);
    progress_stop();
    return done;
}

static bool dispatch(char **words, size_t count, Context *context) {
    AUTO_TEXT Text text = {0};
    if (count > 1 && strcmp(words[0], COMPLETION_FLAG) == 0) {
        complete_last_word(words + 1, count - 1, &text);
        return descriptor_write(STDOUT_FILENO, "standard output", &text, context);
    }
    bool wants_help = count > 0 && strcmp(words[0], "help") == 0;
    size_t used = wants_help;
    Command command = explorer_command;
    if (used < count && command_named(words[used], &command))
        used++;
    else if (used < count && !is_no_misspelt_command(words[used], context))
        return false;
    CommandLine command_line;
    if (!command_line_parse(words + used, count - used, command.groups, command.operand != NULL,
                            &command_line, context))
        return false;
    if (wants_help || command_line.options[OPTION_HELP]) {
        help_write(&command, &text);
    } else if (command_line.options[OPTION_VERSION]) {
        text_add(&text, PACKAGE_STRING "\n");
    } else {
        return run_command(&command, &command_line, context);
    }
    return descriptor_write(STDOUT_FILENO, "standard output", &text, context);
}

int main(int argc, char **argv) {
    startup();
    system_tune_memory();
    Job job = {0};
    AUTO_CONTEXT Context context = {.job = &job};
    if (dispatch(argv + 1, argc > 0 ? (size_t)argc - 1 : 0, &context))
        return 0;
    print_diagnostic(context.reason);
    return context.failure == FAILURE_USAGE ? EXIT_USAGE : EXIT_DATA;
}
