#include "ui/tui/messages/remedies.h"

#include <string.h>

static const char FLAG_LETTERS[] = "abcdefghijklmnopqrstuvwxyz-";

static bool begins_word(const char *message, const char *at) {
    return at == message || strchr(" (", at[-1]);
}

/* Past the apostrophe that ends the quotation which begins at `at`. */
static const char *quotation_end(const char *at) {
    const char *end = strchr(at + 1, '\'');
    while (end && !strchr(" ,;:.)?", end[1]))
        end = strchr(end + 1, '\'');
    return end ? end + 1 : at + 1;
}

/* As a shell would read it. */
static const char *unquoted(const char *at, const char *end, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (bool is_quoted = false; at < end; at++) {
        if (*at == '\'') {
            is_quoted = !is_quoted;
            continue;
        }
        at += *at == '\\' && !is_quoted && at + 1 < end;
        text_add_char(&text, *at);
    }
    return arena_copy(memory, text_string(&text));
}

static bool is_among(const char *word, const char *alternatives) {
    for (size_t length; *alternatives; alternatives += length + (alternatives[length] == '|')) {
        length = strcspn(alternatives, "|");
        if (length == strlen(word) && strncmp(alternatives, word, length) == 0)
            return true;
    }
    return false;
}

/* Rather than the next word of the sentence. A value that is free text shows by its signs. */
static bool is_value(const Remedy *remedy, const char *word) {
    if (remedy->knob && !parameter_is_text(remedy->knob)) {
        AUTO_CONTEXT Context context = {0};
        return parameters[remedy->knob].kind != KIND_SWITCH &&
               value_parse(remedy->knob, word, &(Value){0}, &context);
    }
    const char *argument =
        remedy->knob ? parameters[remedy->knob].argument : load_options[remedy->option].argument;
    return strpbrk(word, "0123456789=_,") || is_among(word, "auto|none") ||
           is_among(word, argument);
}

/* Returns where the flag and any value end, or NULL where `at` is no flag of the explorer's. */
static const char *read_flag(const char *at, Remedy *remedy, Arena *memory) {
    const char *end = at + strspn(at, FLAG_LETTERS);
    const char *name = arena_copy_bytes(memory, at + 2, (size_t)(end - at - 2));
    *remedy = (Remedy){.knob = parameter_named(name)};
    while (remedy->option < LOAD_OPTION_COUNT &&
           strcmp(load_options[remedy->option].name, name) != 0)
        remedy->option++;
    if (!remedy->knob && remedy->option == LOAD_OPTION_COUNT)
        return NULL;
    remedy->words = remedy->knob ? parameter_label(remedy->knob) : name;
    if (*end != ' ')
        return end;
    const char *word = end + 1;
    const char *word_end = *word == '\'' ? quotation_end(word) : word + strcspn(word, " ;)");
    while (*word != '\'' && word_end > word && strchr(",.:", word_end[-1]))
        word_end--;
    const char *value = unquoted(word, word_end, memory);
    if (*word != '\'' && !(*value && is_value(remedy, value)))
        return end;
    remedy->value = value;
    remedy->words = arena_printf(memory, "%s %s", remedy->words, value);
    return word_end;
}

static bool is_in_force(const App *app, const Remedy *remedy) {
    AUTO_CONTEXT Context context = {0};
    Value value;
    return remedy->knob && remedy->value && !parameter_is_text(remedy->knob) &&
           value_parse(remedy->knob, remedy->value, &value, &context) &&
           values_equal(value, app_settings(app)->values[remedy->knob]);
}

/* One that the user has set needs no pointing to. */
static bool is_known_knob(const App *app, const Remedy *remedy) {
    return remedy->knob && !remedy->value &&
           !value_is_default(remedy->knob, app_settings(app)->values[remedy->knob]);
}

static void add_remedy(Remedies *found, Remedy remedy) {
    for (size_t i = 0; i < found->count; i++)
        if (strcmp(found->items[i].words, remedy.words) == 0)
            return;
    if (found->count < MOST_REMEDIES)
        found->items[found->count++] = remedy;
}

const char *without_flags(const App *app, const char *message, Remedies *found, Arena *memory) {
    AUTO_TEXT Text text = {0};
    size_t key_at = 0;
    for (const char *at = message, *end; *at; at = end) {
        Remedy remedy;
        bool is_flag = begins_word(message, at) && strncmp(at, "--", 2) == 0;
        end = is_flag ? read_flag(at, &remedy, memory) : NULL;
        if (!end) { /* what is quoted is the user's, and stays as it is */
            end = *at == '\'' && begins_word(message, at) ? quotation_end(at) : at + 1;
            text_printf(&text, "%.*s", (int)(end - at), at);
            continue;
        }
        bool is_symbol = remedy.knob && !remedy.value && (remedy.words[0] & 0x80);
        bool is_subject = at == message;
        text_printf(&text, is_symbol || is_subject ? "%s" : "“%s”", remedy.words);
        if (found && !is_subject && !is_in_force(app, &remedy)) {
            add_remedy(found, remedy);
            key_at = is_known_knob(app, &remedy) ? key_at : text.length;
        }
    }
    const char *words = text_string(&text);
    return arena_printf(memory, "%.*s%s%s", (int)key_at, words,
                        key_at ? "\u00A0(key\u00A0" REMEDY_KEY ")" : "", words + key_at);
}
