#include "src/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

static bool reserve(Text *text, size_t extra) {
    if (text->failed)
        return false;
    if (extra < text->capacity - text->length)
        return true;
    size_t capacity = max_size(text->capacity * 2, text->length + extra + 64);
    char *bytes = realloc(text->bytes, capacity);
    if (!bytes) {
        text->failed = true;
        return false;
    }
    text->bytes = bytes;
    text->capacity = capacity;
    return true;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (!reserve(text, length))
        return;
    if (length > 0)
        memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char byte) {
    text_add_bytes(text, &byte, 1);
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    char *formatted = NULL;
    int length = vasprintf(&formatted, format, arguments);
    if (length < 0) {
        text->failed = true;
        return;
    }
    text_add_bytes(text, formatted, (size_t)length);
    free(formatted);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

const char *text_keep(const Text *text, Arena *memory) {
    memory->failed |= text->failed;
    return arena_copy(memory, text_string(text));
}

void text_clear(Text *text) {
    text->length = 0;
    if (text->bytes)
        text->bytes[0] = '\0';
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}

const char *last_byte(const char *bytes, size_t length, char byte) {
    while (length-- > 0)
        if (bytes[length] == byte)
            return bytes + length;
    return NULL;
}

uint32_t utf8_next(const char **cursor) {
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return REPLACEMENT_CHARACTER;
    int following = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x3FU >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT_CHARACTER;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < smallest[following] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return REPLACEMENT_CHARACTER;
    *cursor += following;
    return code;
}

size_t utf8_before(const char *text, size_t at) {
    while (at > 0 && ((unsigned char)text[--at] & 0xC0) == 0x80)
        ;
    return at;
}

void text_add_character(Text *text, uint32_t code_point) {
    static const unsigned lead[] = {0, 0xC0, 0xE0, 0xF0};
    int following = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    text_add_char(text, (char)(lead[following] | code_point >> (6 * following)));
    while (following-- > 0)
        text_add_char(text, (char)(0x80 | (code_point >> (6 * following) & 0x3F)));
}

bool character_is_inert(uint32_t code_point) {
    bool control = code_point < 0x20 || (code_point >= 0x7F && code_point <= 0x9F);
    bool reorders = (code_point >= 0x2028 && code_point <= 0x202E) ||
                    (code_point >= 0x2066 && code_point <= 0x2069);
    return !control && !reorders;
}

void text_add_visible(Text *text, const char *string) {
    const char *plain = string;
    while (*string) {
        const char *start = string;
        uint32_t code = utf8_next(&string);
        if (character_is_inert(code) && code != REPLACEMENT_CHARACTER)
            continue;
        text_add_bytes(text, plain, (size_t)(start - plain));
        if (code == REPLACEMENT_CHARACTER)
            text_add_character(text, code);
        else
            text_printf(text, code < 0x100 ? "\\x%02x" : "\\u%04x", (unsigned)code);
        plain = string;
    }
    text_add_bytes(text, plain, (size_t)(string - plain));
}
