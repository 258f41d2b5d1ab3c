#include "ui/session/command_line.h"

#include "src/base/number.h"
#include "src/dataset/companions.h"
#include "src/stages/named/ask_text.h"

#include <string.h>

enum { MOST_THREADS = 256, FIRST_LOAD_FLAG = PARAMETER_COUNT - 1 };
enum { FIRST_OPTION_FLAG = FIRST_LOAD_FLAG + LOAD_OPTION_COUNT };

#define OPTION(id, flag, argument_, groups_, ...)                                                  \
    [OPTION_##id] = {.name = (flag), .argument = (argument_), .groups = (groups_), __VA_ARGS__}

static const Flag options[OPTION_COUNT] = {
    OPTION(OUTPUT, "output", "OUT", FLAGS_OUTPUT, .letter = 'o',
           .meaning = "Write to this file, in the format of its extension."),
    OPTION(FORMAT, "format", "tsv|csv|json|xlsx", FLAGS_TABLE | FLAGS_FORMAT,
           .meaning = "The format of the results."),
    OPTION(TABLE, "table", "NAME", FLAGS_TABLE, .meaning = "Which of the tables to write."),
    OPTION(EXPLAIN, "explain", NULL, FLAGS_TABLE,
           .meaning = "In place of the table, write what each of its columns means."),
    OPTION(PICTURE_FORMAT, "format", "png|svg|pdf|gp|txt|sixel|kitty", FLAGS_PICTURE,
           .meaning = "The format of the picture; without OUT it is drawn in the terminal."),
    OPTION(SIZE, "size", "WxH", FLAGS_PICTURE | GROUP_STUDY,
           .meaning = "In pixels; in points for PDF, and in characters for text."),
    OPTION(VIEW, "view", "NAME", FLAGS_EXPLORER, .meaning = "Open on this view."),
    OPTION(LESSON, "lesson", "NAME|FILE", FLAGS_EXPLORER, .meaning = "Start a guided lesson."),
    OPTION(LAB, "lab", "MODEL", FLAGS_EXPLORER,
           .meaning = "Open the laboratory on data simulated from this model."),
    OPTION(GRAPHICS, "graphics", "auto|window|kitty|sixel|text", FLAGS_EXPLORER,
           .meaning = "Where gnuplot draws."),
    OPTION(HANDOUT, "handout", NULL, FLAGS_LESSONS,
           .meaning = "Print the students' sheet of a lesson: the questions, without answers."),
    OPTION(GENE_COUNT, "genes", "N", GROUP_SIMULATE | GROUP_STUDY, .meaning = "How many genes."),
    OPTION(CONDITION_COUNT, "conditions", "N", GROUP_SIMULATE, .meaning = "How many conditions."),
    OPTION(TIME_COUNT, "times", "N", GROUP_SIMULATE, .meaning = "How many times."),
    OPTION(REPLICATE_COUNT, "replicates", "N", GROUP_SIMULATE, .meaning = "How many replicates."),
    OPTION(CHANGED, "changed", "SHARE", GROUP_SIMULATE,
           .meaning = "The share of genes that truly change, 0 to 1."),
    OPTION(EFFECT, "effect", "X", GROUP_SIMULATE,
           .meaning = "The size of the true changes, as a multiple of the model's own."),
    OPTION(CORRELATION, "correlation", "X", GROUP_SIMULATE,
           .meaning = "The correlation of the noise at neighbouring times."),
    OPTION(GENE_CORRELATION, "gene-correlation", "X", GROUP_SIMULATE,
           .meaning = "The share of a gene's noise that it has in common with other genes."),
    OPTION(TRUE_NU, "true-nu", "X", GROUP_SIMULATE,
           .meaning = "The true ν: the higher it is, the more alike the genes' variances are."),
    OPTION(RUNS, "runs", "N", GROUP_STUDY, .meaning = "How many data sets to simulate."),
    OPTION(STRICT, "strict", NULL, FLAGS_OUTPUT,
           .meaning = "Make any warning an error, and write no result."),
    OPTION(THREADS, "threads", "N", FLAGS_ALWAYS,
           .meaning = "How many threads to use; results do not depend on it."),
    OPTION(QUIET, "quiet", NULL, FLAGS_ALWAYS, .letter = 'q',
           .meaning = "Print no notices, and show no progress."),
    OPTION(HELP, "help", NULL, FLAGS_ALWAYS, .letter = 'h', .meaning = "Describe the command."),
    OPTION(VERSION, "version", NULL, FLAGS_ALWAYS, .meaning = "Print the version."),
};

Flag flag_at(size_t index) {
    if (index >= FIRST_OPTION_FLAG)
        return options[index - FIRST_OPTION_FLAG];
    if (index >= FIRST_LOAD_FLAG) {
        const LoadOption *option = &load_options[index - FIRST_LOAD_FLAG];
        return (Flag){option->name, option->argument, option->meaning, .groups = GROUP_DATA};
    }
    const Parameter *parameter = &parameters[index + 1];
    const char *argument = parameter->kind == KIND_INTEGER ? "N" : "X";
    if (parameter->argument || parameter->kind == KIND_SWITCH)
        argument = parameter->argument;
    return (Flag){parameter->name, argument, parameter->meaning, parameter->groups,
                  .parameter = (ParameterId)(index + 1)};
}

CommandLine command_line_default(void) {
    return (CommandLine){.groups = GROUPS_ANALYSIS, .settings = settings_default(NULL)};
}

static bool find_flag(const char *word, unsigned groups, size_t *index, Context *context) {
    bool is_long = word[1] == '-';
    const char *name = arena_copy_bytes(&context->memory, word + 2, strcspn(word + 2, "="));
    const char *close = NULL;
    bool elsewhere = false;
    for (*index = 0; *index < FLAG_COUNT; ++*index) {
        Flag flag = flag_at(*index);
        bool named = is_long ? strcmp(flag.name, name) == 0 : flag.letter == word[1];
        if (named && (flag.groups & groups))
            return true;
        elsewhere |= named;
        if (is_long && !close && (flag.groups & groups) && words_are_close(flag.name, name))
            close = flag.name;
    }
    if (elsewhere)
        return fail(context, FAILURE_USAGE,
                    "%s is not an option of this command; --help lists them", word);
    if (close)
        return fail(context, FAILURE_USAGE, "unknown option %s; did you mean --%s?", word, close);
    return fail(context, FAILURE_USAGE, "unknown option %s; --help lists them", word);
}

static bool set_parameter(ParameterId id, const char *typed, CommandLine *command_line,
                          Context *context) {
    Value value, *old = &command_line->settings.values[id];
    if (!value_parse(id, typed, &value, context))
        return false;
    if (parameters[id].kind == KIND_GENES && typed[0] == '@')
        list_append_once(&command_line->list_files, typed + 1, context);
    if (parameters[id].kind == KIND_GENES && old->text && value.text)
        value.text = arena_printf(&context->memory, "%s,%s", old->text, value.text);
    if (id == PARAMETER_ASK && value.text &&
        !ask_text_append(old->text, &value.text, &command_line->list_files, context))
        return false;
    command_line->drops_questions |= id == PARAMETER_ASK && !value.text;
    *old = value;
    command_line->given[id] = true;
    return true;
}

/* Reads the flag at words[*at], and moves past its argument. */
static bool take_flag(char *const *words, size_t count, size_t *at, unsigned groups,
                      CommandLine *command_line, Context *context) {
    const char *word = words[*at];
    size_t index;
    if (!find_flag(word, groups, &index, context))
        return false;
    Flag flag = flag_at(index);
    const char *value = word[2] ? word + 2 : NULL;
    if (word[1] == '-')
        value = strchr(word, '=') ? strchr(word, '=') + 1 : NULL;
    if (!value && flag.argument) {
        if (++*at == count)
            return fail(context, FAILURE_USAGE, "%s needs a value after it", word);
        value = words[*at];
    }
    if (flag.parameter)
        return set_parameter(flag.parameter, value ? value : "on", command_line, context);
    if (value && !flag.argument)
        return fail(context, FAILURE_USAGE, "%s: --%s takes no value; give each option apart", word,
                    flag.name);
    if (index >= FIRST_OPTION_FLAG) {
        command_line->options[index - FIRST_OPTION_FLAG] = value ? value : "";
        return true;
    }
    LoadOptionId option = (LoadOptionId)(index - FIRST_LOAD_FLAG);
    if (!load_option_repeat(option, command_line->load.options[option], &value, context))
        return false;
    command_line->load.options[option] = value;
    return true;
}

bool command_line_parse(char *const *words, size_t count, unsigned groups, bool has_operand,
                        CommandLine *command_line, Context *context) {
    *command_line = command_line_default();
    command_line->groups = groups;
    const char **paths = ALLOCATE(context, const char *, count);
    if (!allocated(context, NULL))
        return false;
    command_line->load.paths = paths;
    bool flags_ended = false;
    for (size_t at = 0; at < count; at++) {
        const char *word = words[at];
        if (!flags_ended && strcmp(word, "--") == 0) {
            flags_ended = true;
        } else if (!flags_ended && word[0] == '-' && word[1] != '\0') {
            if (!take_flag(words, count, &at, groups | FLAGS_ALWAYS, command_line, context))
                return false;
        } else if (has_operand && !command_line->operand) {
            command_line->operand = word;
        } else {
            paths[command_line->load.path_count++] = word;
        }
    }
    size_t threads = 0;
    if (!option_count(command_line, OPTION_THREADS, MOST_THREADS, &threads, context))
        return false;
    command_line->threads = (int)threads;
    return allocated(context, NULL);
}

bool option_count(const CommandLine *command_line, OptionId option, size_t most, size_t *count,
                  Context *context) {
    const char *typed = command_line->options[option];
    double number = 0;
    if (typed && !(number_parse(typed, &number) && number >= 1 && number <= (double)most &&
                   number == floor(number)))
        return fail(context, FAILURE_USAGE, "--%s takes a whole number from 1 to %zu, not '%s'",
                    options[option].name, most, typed);
    *count = (size_t)number;
    return true;
}

bool option_choice(const CommandLine *command_line, OptionId option, const char *const *choices,
                   size_t *choice, Context *context) {
    const char *typed = command_line->options[option];
    for (*choice = 0; choices[*choice]; ++*choice)
        if (!typed || strcmp(typed, choices[*choice]) == 0)
            return true;
    return fail(context, FAILURE_USAGE, "--%s: '%s' is not one of %s", options[option].name, typed,
                list_describe(choices, *choice, context));
}
