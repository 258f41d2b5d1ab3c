/* Delimited text, a row at a time, from a stream or from memory. */
#pragma once

#include "src/text/cells.h"
#include "src/text/input.h"

/* Start one as {0}. */
typedef struct {
    const char *name; /* for messages */
    Input *input;     /* NULL for a worksheet, whose rows may also stop short */
    char delimiter;
    size_t usual_cells; /* in a row; 0 where unknown */

    Cursor row;  /* the current one; valid until the next is read */
    size_t line; /* where it starts */
    bool failed; /* the context says why */

    Text buffer, cell;
    size_t next, next_line, idle_lines;
    size_t held, held_line;
    bool holding, ended, told_of_encoding;
} Lines;

#define AUTO_LINES __attribute__((cleanup(lines_free)))

/* `delimiter` is a name, as in "tab"; NULL to tell it from the text. */
MUST_CHECK bool lines_from_input(Input *input, const char *delimiter, Lines *lines,
                                 Context *context);
/* Takes over tab-separated `text`. */
void lines_from_worksheet(const char *name, Text *text, Lines *lines);
void lines_free(Lines *lines);

/* Moves to the next row that is not empty. False at the end and on failure: see `failed`. */
bool lines_next(Lines *lines, Context *context);
/* Counts the current row towards the limit on rows that hold no data. */
MUST_CHECK bool lines_count_idle(Lines *lines, Context *context);

/* What is read after lines_hold is read again after lines_rewind. */
void lines_hold(Lines *lines);
void lines_rewind(Lines *lines);

/* A cell as UTF-8, valid until the next call. A lack of memory shows in the context. */
const char *lines_text(Lines *lines, Cell cell, Context *context);
const char *lines_copy(Lines *lines, Cell cell, Arena *memory, Context *context);

/* "tab-separated text", ... */
const char *lines_format(const Lines *lines);
/* "line", or "row" in a worksheet. */
const char *lines_noun(const Lines *lines);

/* Like fail(), with the file and the current line in front. */
#define fail_at(...) (lines_set_failure(__VA_ARGS__), always_false())
PRINTF_LIKE(3, 4) void lines_set_failure(Lines *lines, Context *context, const char *format, ...);
