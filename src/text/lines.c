#include "src/text/lines.h"

#include "src/text/delimiter.h"
#include "src/text/limits.h"
#include "src/text/number_scan.h"

#include <stdlib.h>
#include <string.h>

enum { READ_BYTES = 65536, LEAST_ROOM = 16, QUOTED_LOOKAHEAD = 32768 };

void lines_set_failure(Lines *lines, Context *context, const char *format, ...) {
    AUTO_TEXT Text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    set_failure(context, FAILURE_DATA, "%s, %s %zu: %s", lines->name, lines_noun(lines),
                lines->line, text_string(&cause));
    lines->failed = true;
}

/* Drops what has been used and reads at least as much again as is left, so that a long line is
 * scanned only a few times. */
static bool refill(Lines *lines, Context *context) {
    Text *buffer = &lines->buffer;
    size_t used = lines->holding ? lines->held : lines->next;
    size_t wanted = max_size(READ_BYTES, min_size(buffer->length - lines->next, MIB(16)));
    if (used > 0)
        memmove(buffer->bytes, buffer->bytes + used, buffer->length - used);
    buffer->length -= used;
    lines->next -= used;
    lines->held = 0;
    size_t goal = buffer->length + wanted, needed = goal + LEAST_ROOM + NUMBER_LOOKAHEAD;
    if (needed > buffer->capacity) {
        char *bytes = realloc(buffer->bytes, needed + needed / 4);
        if (!bytes)
            return fail_memory(context);
        buffer->bytes = bytes;
        buffer->capacity = needed + needed / 4;
    }
    for (size_t got = 0; buffer->length < goal && !lines->ended; buffer->length += got) {
        if (!input_read(lines->input, buffer->bytes + buffer->length,
                        goal + LEAST_ROOM - buffer->length, &got, context))
            return false;
        lines->ended = got == 0;
    }
    memset(buffer->bytes + buffer->length, 0, NUMBER_LOOKAHEAD);
    return true;
}

bool lines_from_input(Input *input, const char *delimiter, Lines *lines, Context *context) {
    *lines = (Lines){.name = input->name, .input = input, .next_line = 1};
    if (!refill(lines, context))
        return false;
    const char *text = lines->buffer.bytes;
    if (memchr(text, '\0', min_size(lines->buffer.length, 1024)))
        return fail(context, FAILURE_DATA,
                    "%s: holds NUL bytes, so it is damaged or is no table; save the table as text "
                    "or as .xlsx",
                    lines->name);
    /* Excel's hint. */
    if (strncmp(text, "sep=", 4) == 0 && text[4] && strchr("\t,;|", text[4]) &&
        strchr("\r\n", text[5])) {
        lines->delimiter = text[4];
        lines->next = 5;
    }
    if (delimiter && !delimiter_named(delimiter, &lines->delimiter, context))
        return false;
    if (!lines->delimiter)
        lines->delimiter = delimiter_of_text(text);
    lines->usual_cells = delimiter_usual_cells(text, lines->delimiter);
    return true;
}

void lines_from_worksheet(const char *name, Text *text, Lines *lines) {
    *lines = (Lines){.name = name, .delimiter = '\t', .next_line = 1, .ended = true};
    static const char slack[NUMBER_LOOKAHEAD];
    text_add_bytes(text, slack, sizeof slack);
    text->length -= text->failed ? 0 : sizeof slack;
    lines->buffer = *text;
    *text = (Text){0};
}

void lines_free(Lines *lines) {
    text_free(&lines->buffer);
    text_free(&lines->cell);
}

static bool opens_cell(const char *quote, const char *start, char delimiter) {
    while (quote > start && quote[-1] == ' ' && delimiter != ' ')
        quote--;
    return quote == start || quote[-1] == delimiter;
}

/* Two stray quotes must not swallow the rows between them, so a cell goes on over line ends only
 * if it is short and holds fewer delimiters than a row. */
static const char *skip_quoted(const Lines *lines, const char *open, const char *close,
                               size_t *line_ends) {
    size_t breaks = 0, delimiters = 0;
    for (const char *at = open; at < close; at++) {
        breaks += *at == '\n' || (*at == '\r' && at[1] != '\n');
        delimiters += *at == lines->delimiter;
        if (*at == '\0')
            return at;
    }
    if (breaks > 0 &&
        (close - open >= QUOTED_LOOKAHEAD || delimiters + 1 >= max_size(lines->usual_cells, 2)))
        return open + 1;
    *line_ends += breaks;
    return close + 1;
}

/* The line end or NUL byte at which the next row stops; NULL if more text is needed to tell. */
static const char *row_end(const Lines *lines, size_t *line_ends) {
    const char *start = lines->buffer.bytes + lines->next, *at = start;
    const char *end = lines->buffer.bytes + lines->buffer.length;
    *line_ends = 1;
    while (*(at += strcspn(at, "\r\n\"")) == '"') {
        const char *close = opens_cell(at, start, lines->delimiter)
                                ? closing_quote(at, end, lines->delimiter)
                                : NULL;
        if (close && close + 2 >= end && !lines->ended && end - at < QUOTED_LOOKAHEAD)
            return NULL;
        at = close && close != end ? skip_quoted(lines, at, close, line_ends) : at + 1;
    }
    return at + 1 >= end && !lines->ended ? NULL : at;
}

static bool read_row(Lines *lines, Context *context) {
    size_t line_ends = 0;
    const char *end = NULL;
    lines->line = lines->next_line;
    while (!(end = row_end(lines, &line_ends))) {
        if (lines->buffer.length - lines->next > MIB(LINE_LIMIT_MIB))
            return fail_at(lines, context, "longer than the limit of %d MiB; is this a table?",
                           LINE_LIMIT_MIB);
        if (!refill(lines, context))
            return false;
    }
    size_t stop = (size_t)(end - lines->buffer.bytes);
    if (*end == '\0' && stop < lines->buffer.length)
        return fail_at(lines, context, "holds a NUL byte, so the file is damaged; save it again");
    lines->row = (Cursor){lines->buffer.bytes + lines->next, end, lines->delimiter};
    lines->next = min_size(lines->buffer.length, stop + 1 + (end[0] == '\r' && end[1] == '\n'));
    lines->next_line += line_ends;
    return true;
}

bool lines_count_idle(Lines *lines, Context *context) {
    return ++lines->idle_lines <= IDLE_LINE_LIMIT ||
           fail_at(lines, context, "more than the limit of %d lines hold no data; is this a table?",
                   IDLE_LINE_LIMIT);
}

static bool is_empty(Cursor row) {
    /* Only a row that starts with a space, a quote or a delimiter is worth cutting into cells.
     * DOS ended a file with Ctrl-Z. */
    return (*row.at <= '"' || *row.at == row.delimiter) &&
           (cells_are_empty(row) || (*row.at == '\x1A' && row.at + 1 == row.end));
}

bool lines_next(Lines *lines, Context *context) {
    while (!lines->failed && (lines->next < lines->buffer.length || !lines->ended)) {
        lines->failed = !read_row(lines, context) ||
                        (!lines->input && lines->line % 256 == 0 &&
                         !report_progress(context, lines->next, lines->buffer.length));
        if (!lines->failed && !is_empty(lines->row))
            return true;
        lines->failed = lines->failed || !lines_count_idle(lines, context);
    }
    return false;
}

void lines_hold(Lines *lines) {
    lines->holding = true;
    lines->held = lines->next;
    lines->held_line = lines->next_line;
}

void lines_rewind(Lines *lines) {
    lines->holding = false;
    lines->next = lines->held;
    lines->next_line = lines->held_line;
    lines->idle_lines = 0;
}

const char *lines_text(Lines *lines, Cell cell, Context *context) {
    if (cell_is_plain(cell)) {
        text_clear(&lines->cell);
        text_add_bytes(&lines->cell, cell.bytes, cell.length);
    } else if (!cell_decode(cell, &lines->cell) && !lines->told_of_encoding) {
        lines->told_of_encoding = true;
        add_warning(context,
                    "%s: line %zu is not UTF-8 and was read as Windows-1252 ('%.60s'); if that "
                    "looks wrong, name the encoding with --encoding",
                    lines->name, lines->line, text_string(&lines->cell));
    }
    context->memory.failed |= lines->cell.failed;
    return text_string(&lines->cell);
}

const char *lines_copy(Lines *lines, Cell cell, Arena *memory, Context *context) {
    return cell_is_plain(cell) ? arena_copy_bytes(memory, cell.bytes, cell.length)
                               : arena_copy(memory, lines_text(lines, cell, context));
}

const char *lines_format(const Lines *lines) {
    return lines->input ? delimiter_format(lines->delimiter) : "Excel workbook";
}

const char *lines_noun(const Lines *lines) {
    return lines->input ? "line" : "row";
}
