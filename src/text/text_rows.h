/* Rows of text in memory: a sample sheet, or the start of a table. */
#pragma once

#include "src/text/lines.h"

typedef struct {
    const char **cells;
    size_t count, filled; /* cells, and those that are not empty */
    size_t line, bytes;
    bool is_comment;
} TextRow;

typedef struct {
    const char *name; /* for messages */
    TextRow *rows;
    size_t row_count;
    size_t width;  /* of the widest row */
    bool is_whole; /* the text has no more */
} TextRows;

/* Reads until the text ends or there are `most_rows` that are no comments. Past `most_cells`, or
 * 16 MiB, it stops as soon as it has a few rows. Of very many comments it keeps the first. */
MUST_CHECK bool text_rows_read(Lines *lines, size_t most_rows, size_t most_cells, TextRows *text,
                               Arena *memory, Context *context);

static inline const char *cell_at(const TextRow *row, size_t column) {
    return column < row->count ? row->cells[column] : "";
}
