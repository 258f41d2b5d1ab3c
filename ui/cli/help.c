#include "ui/cli/help.h"

#include "ui/cli/commands.h"

#include <string.h>

enum { PAGE_WIDTH = 79, MEANING_COLUMN = 26 };

const FlagSection flag_sections[] = {
    {"Data", GROUP_DATA},
    {"Ranking", GROUP_RANK},
    {"Listing", GROUP_LIST},
    {"Comparing", GROUP_COMPARE},
    {"Patterns", GROUP_PATTERNS},
    {"Gene sets", GROUP_SETS | GROUP_PATHWAYS},
    {"False discoveries", GROUP_DISCOVERIES},
    {"Variance functions", GROUP_VARIANCE},
    {"Plots", GROUP_PLOT | GROUP_PCA | GROUP_FIGURE | FLAGS_PICTURE},
    {"Report", GROUP_REPORT},
    {"Simulation", GROUP_SIMULATE | GROUP_STUDY},
    {"Explorer", FLAGS_EXPLORER},
    {"Laboratory", GROUP_TRUTH},
    {"Lessons", FLAGS_LESSONS},
    {"General", ~0U},
    {0},
};

const FlagSection *flag_section(Flag flag) {
    const FlagSection *section = flag_sections;
    while (!(section->groups & flag.groups))
        section++;
    return section;
}

void flag_add_argument(Text *out, Flag flag) {
    size_t choices = parameter_choice_count(flag.parameter);
    for (size_t i = 0; i < choices; i++)
        text_printf(out, "%s%s", i > 0 ? "|" : "", parameters[flag.parameter].choices[i]);
    if (choices == 0 && flag.argument)
        text_add(out, flag.argument);
}

void flag_add_default(Text *out, Flag flag) {
    ParameterId id = flag.parameter;
    if (id == PARAMETER_NONE || parameters[id].kind == KIND_SWITCH)
        return;
    if (parameters[id].kind != KIND_CHOICE && value_is_automatic(id, value_default(id)))
        text_add(out, parameter_unset_word(id));
    else
        value_add_text(out, id, value_default(id));
}

static size_t width_of(const char *text, size_t length) {
    size_t width = 0;
    for (size_t i = 0; i < length; i++)
        width += ((unsigned char)text[i] & 0xC0) != 0x80;
    return width;
}

/* Adds words from `*column` on, breaking after any of `breaks` and going on at `indent`. */
static void add_wrapped(Text *out, const char *words, const char *breaks, int indent,
                        size_t *column) {
    while (*words) {
        size_t length = strcspn(words, breaks), width = width_of(words, length);
        if (*column > (size_t)indent && *column + width > PAGE_WIDTH) {
            out->length -= out->length > 0 && out->bytes[out->length - 1] == ' ';
            text_printf(out, "\n%*s", indent, "");
            *column = (size_t)indent;
        }
        length += words[length] != '\0';
        text_add_bytes(out, words, length);
        *column += width_of(words, length);
        words += length;
    }
}

static void add_entry(Text *out, const char *term, const char *meaning) {
    size_t column = 2;
    text_add(out, "  ");
    add_wrapped(out, term, "|", 6, &column);
    if (column + 2 > MEANING_COLUMN) {
        text_add_char(out, '\n');
        column = 0;
    }
    text_printf(out, "%*s", (int)(MEANING_COLUMN - column), "");
    column = MEANING_COLUMN;
    add_wrapped(out, meaning, " ", MEANING_COLUMN, &column);
    text_add_char(out, '\n');
}

static void add_flag(Text *out, Flag flag) {
    AUTO_TEXT Text term = {0};
    AUTO_TEXT Text initial = {0};
    AUTO_TEXT Text meaning = {0};
    if (flag.letter)
        text_printf(&term, "-%c, ", flag.letter);
    text_printf(&term, "--%s%s", flag.name, flag.argument ? " " : "");
    flag_add_argument(&term, flag);
    flag_add_default(&initial, flag);
    text_add(&meaning, flag.meaning);
    if (initial.length > 0)
        text_printf(&meaning, " [%s]", text_string(&initial));
    add_entry(out, text_string(&term), text_string(&meaning));
}

static void add_flags(Text *out, unsigned groups) {
    for (const FlagSection *section = flag_sections; section->title; section++) {
        bool titled = false;
        for (size_t i = 0; i < FLAG_COUNT; i++) {
            Flag flag = flag_at(i);
            if (!(flag.groups & groups) || flag_section(flag) != section)
                continue;
            if (!titled)
                text_printf(out, "\n%s:\n", section->title);
            titled = true;
            add_flag(out, flag);
        }
    }
}

static void add_commands(Text *out) {
    text_add(out, "       genetempo COMMAND ... [options]\n\n"
                  "Explore a gene-expression time course: see the genes ranked, turn a knob, and\n"
                  "watch. With no FILE it offers sample data and lessons.\n\nCommands:\n");
    Command command;
    for (size_t i = 1; command_at(i, &command); i++) {
        AUTO_TEXT Text term = {0};
        text_printf(&term, "%s %s", command.name, command.usage);
        add_entry(out, text_string(&term), command.summary);
    }
    text_add(out,
             "\n'genetempo COMMAND --help' lists a command's options. The explorer takes them\n"
             "too, as the settings to start from.\n");
}

void help_write(const Command *command, Text *out) {
    bool is_explorer = command->name[0] == '\0';
    text_printf(out, "Usage: genetempo %s%s%s [options]\n", command->name, is_explorer ? "" : " ",
                command->usage);
    if (is_explorer)
        add_commands(out);
    else
        text_printf(out, "\n%s.\n", command->summary);
    Item item;
    for (size_t i = 0; command->item && (item = command->item(command, i)).name; i++) {
        if (i == 0)
            text_printf(out, "\n%s:\n",
                        command->operand ? command->operand : "Tables, for --table");
        add_entry(out, item.name, item.summary);
    }
    add_flags(out, (is_explorer ? GROUP_DATA | FLAGS_EXPLORER : command->groups) | FLAGS_ALWAYS);
}
