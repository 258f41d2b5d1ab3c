#include "src/text/cells.h"

#include <string.h>

static bool is_padding(char byte, char delimiter) {
    return (byte == ' ' || byte == '\t') && (byte != delimiter || delimiter == ' ');
}

static bool ends_cell(const char *at, const char *end, char delimiter) {
    while (at < end && *at != delimiter && is_padding(*at, delimiter))
        at++;
    return at == end || *at == delimiter || *at == '\n' || *at == '\r';
}

const char *closing_quote(const char *open, const char *end, char delimiter) {
    for (const char *at = open + 1; (at = memchr(at, '"', (size_t)(end - at))); at++) {
        if (at[-1] == '\\' && !ends_cell(at + 1, end, delimiter) &&
            (at[1] != '"' || ends_cell(at + 2, end, delimiter)))
            continue; /* R's write.table escapes quotes with a backslash */
        if (at + 1 == end || at[1] != '"')
            return ends_cell(at + 1, end, delimiter) ? at : NULL;
        at++;
    }
    return end;
}

/* The length of the space, no-break space or stray byte-order mark at `at`, or 0. */
static size_t space_at(const char *at, size_t room) {
    if (*at == ' ' || *at == '\t')
        return 1;
    if (room >= 2 && memcmp(at, "\xC2\xA0", 2) == 0)
        return 2;
    return room >= 3 && memcmp(at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

static Cell trimmed_cell(const char *from, const char *to, bool quoted) {
    for (size_t length; from < to && (length = space_at(from, (size_t)(to - from))) > 0;)
        from += length;
    for (;;) {
        if (to > from && space_at(to - 1, 1) == 1)
            to--;
        else if (to - from >= 2 && space_at(to - 2, 2) == 2)
            to -= 2;
        else
            return (Cell){from, (size_t)(to - from), quoted};
    }
}

Cell cell_next(Cursor *cursor) {
    const char *at = cursor->at, *end = cursor->end;
    if (at > end)
        return (Cell){"", 0, false};
    while (at < end && is_padding(*at, cursor->delimiter))
        at++;
    const char *close = at < end && *at == '"' ? closing_quote(at, end, cursor->delimiter) : NULL;
    bool quoted = close && close != end;
    const char *rest = quoted ? close : at;
    const char *stop = memchr(rest, cursor->delimiter, (size_t)(end - rest));
    stop = stop ? stop : end;
    cursor->at = stop + 1;
    while (cursor->delimiter == ' ' && cursor->at <= end &&
           (cursor->at == end || *cursor->at == ' '))
        cursor->at++;
    return quoted ? trimmed_cell(at + 1, close, true) : trimmed_cell(at, stop, false);
}

size_t cells_count(Cursor cursor) {
    size_t count = 0;
    for (; cells_remain(&cursor); count++)
        cell_next(&cursor);
    return count;
}

bool cells_are_empty(Cursor cursor) {
    while (cells_remain(&cursor))
        if (cell_next(&cursor).length > 0)
            return false;
    return true;
}

bool cell_is_plain(Cell cell) {
    for (size_t i = 0; i < cell.length; i++)
        if ((unsigned char)cell.bytes[i] >= 0x80 || cell.bytes[i] == '"')
            return false;
    return true;
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t high[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? high[byte - 0x80] : byte;
}

bool cell_decode(Cell cell, Text *out) {
    bool is_utf8 = true;
    text_clear(out);
    for (const char *at = cell.bytes, *end = at + cell.length; at < end;) {
        bool escapes = *at == '"' || (*at == '\\' && (end - at <= 2 || at[2] != '"'));
        at += cell.quoted && escapes && end - at > 1 && at[1] == '"';
        const char *start = at;
        uint32_t character = utf8_next(&at);
        if (at > end || (character == 0xFFFD && strncmp(start, "\xEF\xBF\xBD", 3) != 0)) {
            character = from_windows_1252((unsigned char)*start);
            at = start + 1;
            is_utf8 = false;
        }
        text_add_character(out, character);
    }
    return is_utf8;
}
