#include "ui/lessons/entries.h"

#include "src/base/file.h"
#include "src/text/input.h"
#include "ui/session/command_line.h"

#include <string.h>
#include <strings.h>

enum { LARGEST_LESSON = 256 << 10 };

const LessonKey lesson_keys[ENTRY_COUNT] = {
    [ENTRY_TITLE] = {.name = "title"},
    [ENTRY_SUMMARY] = {.name = "summary"},
    [ENTRY_DATA] = {.name = "data"},
    [ENTRY_TRUTH] = {.name = "truth"},
    [ENTRY_STEP] = {.name = "step"},
    [ENTRY_VIEW] = {.name = "view"},
    [ENTRY_SET] = {.name = "set", .repeats = true},
    [ENTRY_SAY] = {.name = "say", .content = HOLDS_PROSE},
    [ENTRY_TURN] = {.name = "turn"},
    [ENTRY_THEN] = {.name = "then", .content = HOLDS_PROSE, .follows_turn = true},
    [ENTRY_TERM] = {.name = "term", .repeats = true},
    [ENTRY_HOW] = {.name = "how"},
    [ENTRY_PREDICT] = {.name = "predict", .content = HOLDS_PROSE},
    [ENTRY_CHOICE] = {.name = "choice", .content = HOLDS_PROSE, .repeats = true},
    [ENTRY_WHEN] = {.name = "when",
                    .content = HOLDS_FORMULA,
                    .repeats = true,
                    .follows_turn = true},
    [ENTRY_ASK] = {.name = "ask", .content = HOLDS_PROSE, .follows_turn = true},
    [ENTRY_ANSWER] = {.name = "answer", .content = HOLDS_FORMULA, .follows_turn = true},
    [ENTRY_WITHIN] = {.name = "within", .content = HOLDS_FORMULA, .follows_turn = true},
    [ENTRY_HINT] = {.name = "hint", .content = HOLDS_PROSE},
    [ENTRY_CLAIM] = {.name = "claim",
                     .content = HOLDS_FORMULA,
                     .repeats = true,
                     .follows_turn = true},
    [ENTRY_TASK] = {.name = "task", .repeats = true},
    [ENTRY_NOTE] = {.name = "note", .content = HOLDS_PROSE, .repeats = true, .follows_turn = true},
};

void set_failure_on_line(const char *path, size_t line, Context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vprintf(&context->memory, format, arguments);
    va_end(arguments);
    set_failure(context, FAILURE_DATA, "%s, line %zu: %s", path, line, cause);
}

static bool read_whole(const char *path, Text *text, Context *context) {
    if (file_exists(path) && !is_regular_file(path))
        return fail(context, FAILURE_DATA, "%s is not a plain file; name a lesson's text file",
                    path);
    AUTO_INPUT Input input = {0};
    if (!input_open(path, NULL, &input, context))
        return false;
    char block[4096];
    for (size_t got = 1; got > 0 && text->length <= LARGEST_LESSON;) {
        if (!input_read(&input, block, sizeof block, &got, context))
            return false;
        text_add_bytes(text, block, got);
    }
    if (text->failed)
        return fail_memory(context);
    if (input.is_zip || strlen(text_string(text)) != text->length)
        return fail(context, FAILURE_DATA, "%s is not plain text; save the lesson as UTF-8 text",
                    path);
    return text->length <= LARGEST_LESSON ||
           fail(context, FAILURE_DATA,
                "%s is too long for a lesson, at over %d KiB; if it holds data, open it as data",
                path, LARGEST_LESSON >> 10);
}

/* Tabs and no-break spaces become spaces. NULL where the bytes are not UTF-8. */
static const char *plain_line(const char *bytes, size_t length, Arena *memory) {
    AUTO_TEXT Text line = {0};
    for (const char *at = bytes; at < bytes + length;) {
        const char *start = at;
        uint32_t character = utf8_next(&at);
        if (character == 0xFFFD && strncmp(start, "\xEF\xBF\xBD", 3) != 0)
            return NULL;
        text_add_character(&line, character == '\t' || character == 0xA0 ? ' ' : character);
    }
    return text_keep(&line, memory);
}

typedef struct {
    const char *path;
    size_t line, count;
    LessonEntry *entries;
    Text text;     /* of the last entry, so far */
    size_t indent; /* of its key */
} Cutter;

static bool finish_entry(Cutter *cutter, Context *context) {
    if (cutter->count == 0)
        return true;
    LessonEntry *entry = &cutter->entries[cutter->count - 1];
    entry->text =
        arena_copy_trimmed(&context->memory, text_string(&cutter->text), cutter->text.length);
    context->memory.failed |= cutter->text.failed;
    text_clear(&cutter->text);
    return allocated(context, NULL) &&
           (*entry->text || fail_on_line(cutter->path, entry->line, context,
                                         "nothing follows '%s:'; add its text, or remove the line",
                                         lesson_keys[entry->key].name));
}

/* In release 0.2.0 the keys ended with "then:", so that "hint: …", indented under one of them,
 * continued its text. It still does. */
static EntryKey keys_in_force(const Cutter *cutter, size_t indent) {
    bool continues = cutter->count > 0 && indent > cutter->indent &&
                     cutter->entries[cutter->count - 1].key <= ENTRY_THEN;
    return continues ? ENTRY_THEN + 1 : ENTRY_COUNT;
}

static bool refuse_keyless(const Cutter *cutter, bool in_step, Context *context) {
    AUTO_TEXT Text keys = {0};
    for (EntryKey key = in_step ? ENTRY_STEP : 0; key < (in_step ? ENTRY_COUNT : ENTRY_VIEW); key++)
        text_printf(&keys, "%s:, ", lesson_keys[key].name);
    return fail_on_line(cutter->path, cutter->line, context,
                        "the line begins with no key; begin it with %sor indent it to continue "
                        "the line above",
                        text_string(&keys));
}

static bool take_line(Cutter *cutter, const char *indented, Context *context) {
    const char *line = arena_copy_trimmed(&context->memory, indented, strlen(indented));
    if (line[0] == '\0' || line[0] == '#')
        return true;
    const char *colon = strchr(line, ':');
    const char *word =
        colon ? arena_copy_trimmed(&context->memory, line, (size_t)(colon - line)) : "";
    size_t indent = strspn(indented, " ");
    EntryKey keys = keys_in_force(cutter, indent);
    for (EntryKey key = 0; key < keys; key++) {
        if (strcasecmp(word, lesson_keys[key].name) != 0)
            continue;
        if (!finish_entry(cutter, context))
            return false;
        cutter->entries[cutter->count++] = (LessonEntry){key, cutter->line, NULL};
        cutter->indent = indent;
        text_add(&cutter->text, line + strcspn(line, ":") + 1);
        return true;
    }
    bool in_step = cutter->count > 0 && cutter->entries[cutter->count - 1].key >= ENTRY_STEP;
    for (EntryKey key = in_step ? ENTRY_STEP : 0; colon && key < keys; key++)
        if (words_are_close(lesson_keys[key].name, word))
            return fail_on_line(cutter->path, cutter->line, context,
                                "'%s:' is no key; did you mean '%s:'?", word,
                                lesson_keys[key].name);
    if (indented[0] != ' ' || cutter->count == 0)
        return refuse_keyless(cutter, in_step, context);
    text_printf(&cutter->text, " %s", line);
    return true;
}

static bool cut(const char *text, Cutter *cutter, Context *context) {
    while (*text) {
        size_t length = strcspn(text, "\r\n");
        cutter->line++;
        const char *line = plain_line(text, length, &context->memory);
        if (!line)
            return fail_on_line(cutter->path, cutter->line, context,
                                "the text is not UTF-8; save the lesson in that encoding");
        if (!take_line(cutter, line, context))
            return false;
        text += length;
        text += *text == '\r';
        text += *text == '\n';
    }
    return finish_entry(cutter, context);
}

bool entries_read(const char *path, LessonEntry **entries, size_t *count, Context *context) {
    AUTO_TEXT Text file = {0};
    if (!read_whole(path, &file, context))
        return false;
    size_t colons = 0;
    for (size_t i = 0; i < file.length; i++)
        colons += file.bytes[i] == ':';
    Cutter cutter = {.path = path, .entries = ALLOCATE(context, LessonEntry, colons)};
    bool done = allocated(context, NULL) && cut(text_string(&file), &cutter, context);
    text_free(&cutter.text);
    *entries = cutter.entries;
    *count = cutter.count;
    return done;
}
