#include "ui/cli/completion.h"

#include "src/text/load_options.h"
#include "ui/cli/commands.h"
#include "ui/cli/help.h"
#include "ui/session/view_names.h"

#include <string.h>

static const char FILES[] = ":files\n";

static void offer(Text *out, const char *begun, const char *prefix, const char *word,
                  size_t length) {
    AUTO_TEXT Text whole = {0};
    text_printf(&whole, "%s%.*s\n", prefix, (int)length, word);
    if (strncmp(text_string(&whole), begun, strlen(begun)) == 0)
        text_add(out, text_string(&whole));
}

static void offer_word(Text *out, const char *begun, const char *word) {
    offer(out, begun, "", word, strlen(word));
}

static void offer_items(Text *out, const char *begun, const Command *command) {
    Item item;
    for (size_t i = 0; command->item && (item = command->item(command, i)).name; i++)
        offer_word(out, begun, item.name);
}

static bool names_a_file(Flag flag) {
    for (size_t i = 0; i < LOAD_OPTION_COUNT; i++)
        if (strcmp(flag.name, load_options[i].name) == 0)
            return load_options[i].is_path;
    return false;
}

static void offer_values(Text *out, const char *begun, const Command *command, Flag flag) {
    if (strcmp(flag.name, "table") == 0 && command->output)
        offer_items(out, begun, command);
    for (size_t i = 0; strcmp(flag.name, "view") == 0 && i < VIEW_COUNT; i++)
        offer_word(out, begun, view_names[i]);
    AUTO_TEXT Text argument = {0};
    flag_add_argument(&argument, flag);
    const char *choice = text_string(&argument);
    if (strstr(choice, "FILE") || strstr(choice, "OUT") || names_a_file(flag))
        text_add(out, FILES);
    /* Choices are in small letters, and placeholders in capitals. */
    for (size_t length; *choice; choice += length + (choice[length] == '|')) {
        length = strcspn(choice, "|");
        if (*choice >= 'a' && *choice <= 'z')
            offer(out, begun, "", choice, length);
    }
}

static bool is_written_as(Flag flag, const char *word) {
    return word[0] == '-' && (word[1] == '-' ? strcmp(word + 2, flag.name) == 0
                                             : flag.letter && word[1] == flag.letter && !word[2]);
}

void complete_last_word(char *const *words, size_t count, Text *out) {
    const char *begun = words[count - 1];
    Command command = explorer_command;
    bool has_command = count > 1 && command_named(words[0], &command);
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        Flag flag = flag_at(i);
        if (!(flag.groups & (command.groups | FLAGS_ALWAYS)))
            continue;
        if (count > 1 && flag.argument && is_written_as(flag, words[count - 2])) {
            text_clear(out);
            offer_values(out, begun, &command, flag);
            return;
        }
        if (begun[0] == '-')
            offer(out, begun, "--", flag.name, strlen(flag.name));
    }
    if (begun[0] == '-')
        return;
    if (has_command && command.operand && count == 2) {
        offer_items(out, begun, &command);
        return;
    }
    for (size_t i = 1; count == 1 && command_at(i, &command); i++)
        offer_word(out, begun, command.name);
    text_add(out, FILES);
}
