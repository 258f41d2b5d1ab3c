/* Cuts a line of delimited text into cells. */
#pragma once

#include "src/base/text.h"

typedef struct {
    const char *at, *end; /* `at` is past `end` once the last cell is taken */
    char delimiter;       /* a space stands for any run of spaces */
} Cursor;

/* Without its quotes and the spaces around it. Points into the line. */
typedef struct {
    const char *bytes;
    size_t length;
    bool quoted;
} Cell;

static inline bool cells_remain(const Cursor *cursor) {
    return cursor->at <= cursor->end;
}

/* An empty cell once none remain. */
Cell cell_next(Cursor *cursor);
size_t cells_count(Cursor cursor);
bool cells_are_empty(Cursor cursor);

/* The quote that closes the cell opened at `open`, or NULL if the opening one is mere text.
 * `end` where the text ran out first. */
const char *closing_quote(const char *open, const char *end, char delimiter);

/* True where the cell's bytes can be used as they are. */
bool cell_is_plain(Cell cell);
/* Replaces `out` with the cell as UTF-8. Returns false if some bytes were not UTF-8, and so
 * were taken as Windows-1252. */
bool cell_decode(Cell cell, Text *out);

/* Starts with #, or with the fence of a Markdown block. */
static inline bool row_is_comment(Cursor row) {
    Cell first = cell_next(&row);
    return (first.length > 0 && first.bytes[0] == '#') ||
           (first.length >= 3 && first.bytes[0] == '`' && first.bytes[1] == '`' &&
            first.bytes[2] == '`');
}
