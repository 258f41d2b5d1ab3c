#include "ui/writers/tab.h"

#include "src/base/text.h"

#include <string.h>

enum { LONGEST_NAME = 31 }; /* in the units of UTF-16 */

static const char *fitted_name(const char *name, size_t copy, Arena *memory) {
    const char *ending = copy > 1 ? arena_printf(memory, " (%zu)", copy) : "";
    AUTO_TEXT Text fitted = {0};
    for (size_t units = strlen(ending); *name;) {
        bool is_first = fitted.length == 0;
        uint32_t character = utf8_next(&name);
        units += character > 0xFFFF ? 2 : 1;
        if (units > LONGEST_NAME)
            break;
        bool is_refused = !character_is_inert(character) || (character == '\'' && is_first) ||
                          (character < 0x80 && strchr("[]:*?/\\", (int)character));
        text_add_character(&fitted, is_refused ? '_' : character);
    }
    if (fitted.length > 0 && fitted.bytes[fitted.length - 1] == '\'')
        fitted.bytes[fitted.length - 1] = '_';
    memory->failed |= fitted.failed;
    return arena_printf(memory, "%s%s", fitted.length > 0 ? fitted.bytes : "_", ending);
}

/* The small form of a capital of the Latin-1, Greek or Cyrillic letters, whatever the locale. */
static uint32_t folded(uint32_t character) {
    static const uint32_t capitals[][2] = {
        {'A', 'Z'}, {0xC0, 0xDE}, {0x391, 0x3AB}, {0x410, 0x42F}};
    for (size_t i = 0; i < COUNT_OF(capitals); i++)
        if (character >= capitals[i][0] && character <= capitals[i][1])
            return character + 'a' - 'A';
    return character;
}

static bool differ(const char *a, const char *b) {
    while (*a && *b)
        if (folded(utf8_next(&a)) != folded(utf8_next(&b)))
            return true;
    return *a || *b;
}

/* Excel keeps one name for itself. */
static bool is_free(const char *name, const WorkbookTab *earlier, size_t count) {
    bool is_new = differ(name, "History");
    for (size_t i = 0; i < count; i++)
        is_new &= differ(name, earlier[i].name);
    return is_new;
}

void settle_tab_names(WorkbookTab *tabs, size_t count, Arena *memory) {
    for (size_t i = 0; i < count; i++) {
        const char *wanted = tabs[i].name;
        size_t copy = 1;
        do
            tabs[i].name = fitted_name(wanted, copy++, memory);
        while (!memory->failed && !is_free(tabs[i].name, tabs, i));
    }
}
