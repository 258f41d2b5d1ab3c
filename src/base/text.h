/* A growing string of bytes, and the rules for showing text that came from a user. */
#pragma once

#include "src/base/arena.h"
#include "src/base/attributes.h"

#include <stdarg.h>

/* Start one as {0}. */
typedef struct {
    char *bytes; /* NUL-terminated once anything was added */
    size_t length, capacity;
    bool failed; /* memory ran out; stays set */
} Text;

#define AUTO_TEXT __attribute__((cleanup(text_free)))

void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char byte);
PRINTF_LIKE(2, 3) void text_printf(Text *text, const char *format, ...);
PRINTF_LIKE(2, 0) void text_vprintf(Text *text, const char *format, va_list arguments);
/* Never NULL; valid until the text next changes. */
const char *text_string(const Text *text);
/* A copy that outlasts the text. If memory ran out in either, `memory->failed` is set. */
const char *text_keep(const Text *text, Arena *memory);
void text_clear(Text *text);
void text_free(Text *text);

/* The last of `length` bytes that equals `byte`, or NULL. */
const char *last_byte(const char *bytes, size_t length, char byte);

/* Reads one character at *cursor (not at the end) and moves on. Bad UTF-8 gives U+FFFD. */
uint32_t utf8_next(const char **cursor);
/* Where the character before the byte `at` begins; 0 at the start. */
size_t utf8_before(const char *text, size_t at);
void text_add_character(Text *text, uint32_t code_point);

/* False for characters that command a terminal or reorder the text around them. */
bool character_is_inert(uint32_t code_point);
/* Adds `string` with every such character spelled out, as in "\x1b". */
void text_add_visible(Text *text, const char *string);
