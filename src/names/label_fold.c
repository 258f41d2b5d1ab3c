#include "src/names/label_fold.h"

#include "src/base/text.h"
#include "src/text/words.h"

#include <string.h>

const char *label_fold(const char *label, Arena *memory) {
    AUTO_TEXT Text fold = {0};
    while (*label) {
        uint32_t character = utf8_next(&label);
        if (character >= 0xFF01 && character <= 0xFF5E) /* full width */
            character -= 0xFEE0;
        bool is_accent = character >= 0x300 && character <= 0x36F;
        if (is_accent && fold.length > 0)
            fold.bytes[fold.length - 1] = '\1';
        else if (character >= 0xC0 && character <= 0x24F) /* Latin with an accent */
            text_add_char(&fold, '\1');
        else if (*label && (character == ' ' || character == '-'))
            text_add_char(&fold, '_');
        else if (*label || character != '.')
            text_add_character(&fold, character < 0x80 ? (uint32_t)lower_case((char)character)
                                                       : character);
    }
    return text_keep(&fold, memory);
}

bool labels_look_alike(const char *a, const char *b) {
    const char *longer = strlen(a) >= strlen(b) ? a : b, *shorter = longer == a ? b : a;
    size_t at = 0;
    while (shorter[at] && shorter[at] == longer[at])
        at++;
    if (!longer[at] || !shorter[0])
        return false;
    if (strcmp(longer + at + 1, shorter + at) == 0) /* a digit is a slip if doubled, or a first 0 */
        return !is_digit(longer[at]) ||
               (at > 0 && is_digit(longer[at - 1]) ? longer[at - 1] == longer[at]
                                                   : longer[at] == '0');
    if (!shorter[at] || !shorter[at + 1] || (is_digit(longer[at]) && is_digit(shorter[at])))
        return false;
    return (strcmp(longer + at + 1, shorter + at + 1) == 0 && strlen(shorter) > 2) ||
           (longer[at] == shorter[at + 1] && longer[at + 1] == shorter[at] &&
            strcmp(longer + at + 2, shorter + at + 2) == 0);
}

static bool is_space(uint32_t character) {
    return character == ' ' || character == 0xA0 || (character >= 0x2000 && character <= 0x200A) ||
           character == 0x202F || character == 0x205F || character == 0x3000;
}

const char *label_plain(const char *label, Arena *memory) {
    AUTO_TEXT Text plain = {0};
    for (bool spaced = false; *label;) {
        const char *start = label;
        uint32_t character = utf8_next(&label);
        spaced |= is_space(character);
        if (is_space(character) || character == 0x200B || character == 0x2060 ||
            character == 0xFEFF)
            continue;
        text_add(&plain, spaced && plain.length > 0 ? " " : "");
        text_add_bytes(&plain, start, (size_t)(label - start));
        spaced = false;
    }
    return text_keep(&plain, memory);
}
