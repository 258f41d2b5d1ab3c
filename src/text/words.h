/* Letters, digits and lists of words, whatever the locale. */
#pragma once

#include "src/base/attributes.h"

static inline bool is_digit(char byte) {
    return (unsigned char)(byte - '0') < 10;
}

/* Bytes of other scripts count as letters. */
static inline bool is_letter(char byte) {
    return (unsigned char)((byte | 0x20) - 'a') < 26 || (unsigned char)byte >= 0x80;
}

static inline char lower_case(char byte) {
    return (char)(byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte);
}

enum { NAME_KEY_BYTES = 64 };

/* A name's letters and digits in lower case: "Gene ID" is "geneid". */
void name_key(const char *name, char key[NAME_KEY_BYTES]);

/* Whether `word` is one of the space-separated `words`. */
bool is_among(const char *word, const char *words);
/* The same for a name's key. */
bool is_named(const char *name, const char *words);
