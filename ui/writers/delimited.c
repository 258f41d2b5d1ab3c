#include "ui/writers/delimited.h"

#include "src/base/number.h"
#include "src/base/parallel.h"

#include <math.h>
#include <string.h>

enum { REAL_DIGITS = 10, INTEGER_DIGITS = 15, ROWS_PER_CHUNK = 512, CHUNKS_AT_ONCE = 16 };
static const size_t ROWS_AHEAD = 4;

static bool looks_like_formula(const char *cell) {
    const char *first = cell + strspn(cell, "' "); /* an apostrophe of its own must read back */
    double number;
    return *first && strchr("=+-@", *first) &&
           (cell[0] == '\'' || !(number_parse(first, &number) && isfinite(number)));
}

void delimited_add_cell(Text *out, const char *cell, char delimiter) {
    /* Many spreadsheets also split a CSV at semicolons. */
    bool quoted = strpbrk(cell, delimiter == ',' ? "\",;" : "\"") != NULL;
    if (quoted)
        text_add_char(out, '"');
    if (looks_like_formula(cell))
        text_add_char(out, '\'');
    if (!quoted) {
        text_add_visible(out, cell);
        return;
    }
    AUTO_TEXT Text visible = {0};
    text_add_visible(&visible, cell);
    out->failed |= visible.failed;
    for (const char *at = text_string(&visible); *at; at++)
        text_add_bytes(out, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    text_add_char(out, '"');
}

static void add_entry(Text *out, const Column *column, size_t entry, char delimiter) {
    if (column->kind == COLUMN_TEXT)
        delimited_add_cell(out, column->texts[entry] ? column->texts[entry] : "NA", delimiter);
    else
        text_add(out, number_general(column->numbers[entry],
                                     column->kind == COLUMN_REAL ? REAL_DIGITS : INTEGER_DIGITS)
                          .text);
}

/* Rank order jumps about the columns, and in a large table every cell would miss the cache. */
static void fetch_ahead(const Listing *listing, size_t row) {
    if (row + 2 * ROWS_AHEAD >= listing->row_count)
        return;
    size_t near = listing_entry(listing, row + ROWS_AHEAD),
           far = listing_entry(listing, row + 2 * ROWS_AHEAD);
    for (size_t c = 0; c < listing->column_count; c++) {
        const Column *column = &listing->columns[c];
        if (column->kind == COLUMN_TEXT) {
            __builtin_prefetch(&column->texts[far]);
            __builtin_prefetch(column->texts[near]);
        } else {
            __builtin_prefetch(&column->numbers[near]);
        }
    }
    /* Or the compiler, seeing no effect, drops the call. */
    __asm__ volatile("");
}

typedef struct {
    const Listing *listing;
    char delimiter;
    size_t first_row;
    Text pieces[CHUNKS_AT_ONCE];
} RowWriting;

static bool write_rows(void *user_data, Chunk chunk) {
    RowWriting *writing = user_data;
    const Listing *listing = writing->listing;
    Text piece = writing->pieces[chunk.index]; /* a copy, as its neighbours share its cache line */
    for (size_t row = writing->first_row + chunk.begin; row < writing->first_row + chunk.end;
         row++) {
        fetch_ahead(listing, row);
        for (size_t c = 0; c < listing->column_count; c++) {
            if (c > 0)
                text_add_char(&piece, writing->delimiter);
            add_entry(&piece, &listing->columns[c], listing_entry(listing, row),
                      writing->delimiter);
        }
        text_add_char(&piece, '\n');
    }
    writing->pieces[chunk.index] = piece;
    return !piece.failed;
}

bool listing_write_delimited(const Listing *listing, char delimiter, Text *out, Context *context) {
    for (size_t c = 0; c < listing->column_count; c++) {
        if (c > 0)
            text_add_char(out, delimiter);
        delimited_add_cell(out, listing->columns[c].key, delimiter);
    }
    text_add_char(out, '\n');
    RowWriting writing = {listing, delimiter, .first_row = 0};
    bool written = true;
    while (written && writing.first_row < listing->row_count) {
        size_t count = min_size((size_t)CHUNKS_AT_ONCE * ROWS_PER_CHUNK,
                                listing->row_count - writing.first_row);
        written = parallel_for(count, ROWS_PER_CHUNK, write_rows, &writing, context);
        for (Text *piece = writing.pieces; piece < writing.pieces + CHUNKS_AT_ONCE; piece++) {
            text_add_bytes(out, text_string(piece), piece->length);
            text_clear(piece);
        }
        writing.first_row += count;
    }
    for (size_t i = 0; i < CHUNKS_AT_ONCE; i++)
        text_free(&writing.pieces[i]);
    return written;
}
