#include "src/names/label_fold.h"

#include "src/base/text.h"
#include "src/text/words.h"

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
    memory->failed |= fold.failed;
    return arena_copy(memory, text_string(&fold));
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
    memory->failed |= plain.failed;
    return arena_copy(memory, text_string(&plain));
}
