/* iconv, to UTF-8 only. The C library's own loads a shared library for each encoding. */
#include "packaging/static/bundle.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { NO_CHARACTER = 0xFFFF, LEAD_BYTE = 0xFFFE, BYTE_VALUES = 256, NAME_BYTES = 64 };
enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, PAST_SURROGATES = 0xE000 };
enum { SUPPLEMENTARY = 0x10000, PAST_UNICODE = 0x110000, LONGEST_CHARACTER = 4 };

typedef struct {
    const char *name;
    size_t width; /* of a unit, in bytes */
    bool big_endian;
} UnicodeForm;

static const UnicodeForm UNICODE_FORMS[] = {
    {"utf8", 1, false}, {"utf16", 2, false}, {"utf16le", 2, false}, {"utf16be", 2, true},
    {"ucs2", 2, false}, {"utf32", 4, false}, {"utf32le", 4, false}, {"utf32be", 4, true},
};

typedef struct {
    const UnicodeForm *form; /* NULL for a code page */
    Text table;              /* a code page's characters, as bundle.py lays them out */
    Text character;          /* the latest, in UTF-8 */
} Converter;

intptr_t converter_open(const char *to, const char *from) __asm__("__wrap_iconv_open");
size_t convert(Converter *converter, const unsigned char **from, size_t *left, char **to,
               size_t *room) __asm__("__wrap_iconv");
int converter_close(Converter *converter) __asm__("__wrap_iconv_close");

int converter_close(Converter *converter) {
    text_free(&converter->table);
    text_free(&converter->character);
    free(converter);
    return 0;
}

intptr_t converter_open(const char *to, const char *from) {
    char member[NAME_BYTES] = "encodings/", *name = strchr(member, '\0');
    for (char *end = name; *from && end < member + NAME_BYTES - 1; from++)
        if (isalnum((unsigned char)*from))
            *end++ = (char)tolower((unsigned char)*from);
    Converter *converter = strcmp(to, "UTF-8") == 0 ? calloc(1, sizeof *converter) : NULL;
    if (!converter)
        return -1;
    for (size_t i = 0; i < COUNT_OF(UNICODE_FORMS); i++)
        if (strcmp(name, UNICODE_FORMS[i].name) == 0)
            converter->form = &UNICODE_FORMS[i];
    if (converter->form || bundle_read(member, &converter->table))
        return (intptr_t)converter;
    converter_close(converter);
    return -1;
}

static uint32_t unit_at(const unsigned char *bytes, size_t width, bool big_endian) {
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++)
        unit = unit << 8 | bytes[big_endian ? i : width - 1 - i];
    return unit;
}

/* These return the number of bytes in the next character: 0 if it is cut short or is none. */

static size_t next_in_page(const Text *table, const unsigned char *from, size_t left,
                           uint32_t *character) {
    const unsigned char *entries = (const unsigned char *)table->bytes;
    *character = unit_at(entries + 2 * (size_t)from[0], 2, true);
    size_t length = *character == LEAD_BYTE ? 2 : 1;
    if (length == 2 && left >= 2)
        *character = unit_at(entries + 2 * (size_t)(BYTE_VALUES + unit_at(from, 2, true)), 2, true);
    return *character == NO_CHARACTER || length > left ? 0 : length;
}

static size_t next_in_utf8(const unsigned char *from, size_t left, uint32_t *character) {
    char start[LONGEST_CHARACTER + 1] = "";
    const char *end = memcpy(start, from, min_size(left, LONGEST_CHARACTER));
    *character = from[0];
    if (from[0] < 0x80)
        return 1;
    *character = utf8_next(&end);
    return end - start > 1 ? (size_t)(end - start) : 0;
}

static size_t next_in_units(const UnicodeForm *form, const unsigned char *from, size_t left,
                            uint32_t *character) {
    if (left < form->width)
        return 0;
    uint32_t unit = *character = unit_at(from, form->width, form->big_endian);
    if (unit < HIGH_SURROGATE || unit >= PAST_SURROGATES)
        return unit < PAST_UNICODE ? form->width : 0;
    uint32_t low = form->width == 2 && left >= 4 ? unit_at(from + 2, 2, form->big_endian) : 0;
    if (unit >= LOW_SURROGATE || low < LOW_SURROGATE || low >= PAST_SURROGATES)
        return 0;
    *character = SUPPLEMENTARY + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
    return 4;
}

static size_t next_character(const Converter *converter, const unsigned char *from, size_t left,
                             uint32_t *character) {
    if (!converter->form)
        return next_in_page(&converter->table, from, left, character);
    return converter->form->width == 1 ? next_in_utf8(from, left, character)
                                       : next_in_units(converter->form, from, left, character);
}

size_t convert(Converter *converter, const unsigned char **from, size_t *left, char **to,
               size_t *room) {
    Text *encoded = &converter->character;
    while (*left > 0) {
        uint32_t character = 0;
        size_t length = next_character(converter, *from, *left, &character);
        text_clear(encoded);
        text_add_character(encoded, character);
        if (length == 0 || encoded->failed || encoded->length > *room) {
            errno = length == 0 ? EILSEQ : E2BIG;
            return SIZE_MAX;
        }
        memcpy(*to, encoded->bytes, encoded->length);
        *to += encoded->length;
        *room -= encoded->length;
        *from += length;
        *left -= length;
    }
    return 0;
}
