#include "src/text/exported.h"

#include "src/base/text.h"

#include <stdlib.h>
#include <string.h>

/* The length of what text_add_visible writes for a character, if that stands at `at`; else 0. */
static size_t spelling_at(const char *at, uint32_t *character) {
    char digits[5] = {0};
    size_t count = at[1] == 'u' ? 4 : 2;
    if ((at[1] != 'x' && at[1] != 'u') || strspn(at + 2, "0123456789abcdef") < count)
        return 0;
    *character = (uint32_t)strtoul(memcpy(digits, at + 2, count), NULL, 16);
    bool is_surrogate = *character >= 0xD800 && *character < 0xE000;
    return *character == 0 || is_surrogate || character_is_inert(*character) ? 0 : 2 + count;
}

const char *text_before_export(const char *text, Arena *memory) {
    if (text[0] == '\'') {
        char first = text[strspn(text, "' ")];
        text += first && strchr("=+-@", first);
    }
    if (!strchr(text, '\\'))
        return text;
    AUTO_TEXT Text plain = {0};
    for (const char *at = text; *at;) {
        uint32_t character = 0;
        size_t length = *at == '\\' ? spelling_at(at, &character) : 0;
        if (*at == '\\' && length == 0)
            return text; /* a path, perhaps */
        if (length > 0)
            text_add_character(&plain, character);
        else
            text_add_char(&plain, *at);
        at += max_size(length, 1);
    }
    return text_keep(&plain, memory);
}
