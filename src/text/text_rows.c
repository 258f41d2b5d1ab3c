#include "src/text/text_rows.h"

#include "src/text/limits.h"

enum { FEW_ROWS = 12, FEWEST_ROWS = 3, MOST_KEPT_COMMENTS = 100000 };

static bool read_cells(Lines *lines, TextRow *row, Arena *memory, Context *context) {
    *row = (TextRow){.count = cells_count(lines->row),
                     .line = lines->line,
                     .bytes = (size_t)(lines->row.end - lines->row.at),
                     .is_comment = row_is_comment(lines->row)};
    if (row->count > GENE_LIMIT)
        return fail_at(lines, context,
                       "has %zu cells; the limits are %d samples and %d genes, so keep fewer",
                       row->count, SAMPLE_LIMIT, GENE_LIMIT);
    row->cells = ARENA_NEW(memory, const char *, row->count);
    for (size_t c = 0; !memory->failed && c < row->count; c++) {
        row->cells[c] = lines_copy(lines, cell_next(&lines->row), memory, context);
        row->filled += row->cells[c][0] != '\0';
    }
    return allocated(context, memory) && report_progress(context, 0, 0);
}

static bool count_comment(Lines *lines, size_t bytes_so_far, Context *context) {
    if (bytes_so_far > MIB(COMMENT_LIMIT_MIB))
        return fail_at(lines, context,
                       "the comments are past the limit of %d MiB; is this a table?",
                       COMMENT_LIMIT_MIB);
    return lines_count_idle(lines, context);
}

bool text_rows_read(Lines *lines, size_t most_rows, size_t most_cells, TextRows *text,
                    Arena *memory, Context *context) {
    *text = (TextRows){.name = lines->name};
    size_t capacity = 0, rows = 0, cells = 0, bytes = 0, comment_bytes = 0;
    while (rows < most_rows && (cells < most_cells || rows < FEW_ROWS) &&
           (bytes < MIB(16) || rows < FEWEST_ROWS) && lines_next(lines, context)) {
        if (row_is_comment(lines->row)) {
            comment_bytes += (size_t)(lines->row.end - lines->row.at);
            if (!count_comment(lines, comment_bytes, context))
                return false;
            if (text->row_count - rows >= MOST_KEPT_COMMENTS || comment_bytes > MIB(16))
                continue;
        }
        if (text->row_count == capacity) {
            capacity = 2 * capacity + 64;
            text->rows = arena_resize(memory, text->rows, capacity, sizeof *text->rows);
            if (!text->rows)
                return fail_memory(context);
        }
        TextRow *row = &text->rows[text->row_count++];
        if (!read_cells(lines, row, memory, context))
            return false;
        if (row->is_comment)
            continue;
        rows++;
        bytes += row->bytes;
        cells += row->count;
        text->width = max_size(text->width, row->count);
    }
    text->is_whole = lines->ended && lines->next == lines->buffer.length;
    return !lines->failed;
}
