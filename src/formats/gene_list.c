#include "src/formats/gene_list.h"

#include "src/base/file.h"
#include "src/base/list.h"
#include "src/formats/gene_label.h"
#include "src/names/headings.h"
#include "src/text/limits.h"
#include "src/text/missing_marks.h"
#include "src/text/number_scan.h"
#include "src/text/text_rows.h"
#include "src/text/words.h"
#include "src/text/workbook/worksheet.h"

#include <string.h>

enum { PREVIEW_ROWS = 50, PREVIEW_CELLS = 4000, MOST_ROWS_ABOVE = 10, GMT_LABELS = 2 };

/* Where the names are. */
typedef struct {
    size_t first_line;
    size_t first_column, last_column;
} Place;

static bool is_number(const char *cell) {
    double value = 0;
    return is_numeric(number_read(cell, '.', &value)) || is_numeric(number_read(cell, ',', &value));
}

/* By its heading: of genes, failing that of names, failing that of symbols. */
static size_t headed_column(const TextRow *row) {
    for (Heading wanted = HEADING_GENE; wanted <= HEADING_SYMBOL; wanted++)
        for (size_t c = 0; c < row->count; c++)
            if (heading_of(row->cells[c]) == wanted)
                return c;
    return NO_INDEX;
}

/* Whether the column holds words, or else numbers, in every row after the first. */
static bool holds_only(const TextRows *top, size_t first, size_t column, bool numbers) {
    for (size_t r = first + (first + 1 < top->row_count); r < top->row_count; r++) {
        const char *cell = cell_at(&top->rows[r], column);
        bool is_marked = cell[0] && is_missing_mark(cell, strlen(cell), AMONG_NAMES);
        if (!top->rows[r].is_comment && !is_marked && (!cell[0] || is_number(cell) != numbers))
            return false;
    }
    return true;
}

/* "#hash" may be a name. */
static bool is_comment(const char *cell) {
    return (cell[0] == '#' && strchr("# ", cell[1])) || strncmp(cell, "```", 3) == 0;
}

/* The header may follow titles, and in a table of R's it is one cell short. */
static bool find_header(const TextRows *top, Place *place) {
    for (size_t r = 0; r < min_size(top->row_count, MOST_ROWS_ABOVE); r++) {
        const TextRow *row = &top->rows[r], *next = r + 1 < top->row_count ? row + 1 : row;
        size_t column =
            is_comment(row->cells[0]) && row->count == 1 ? NO_INDEX : headed_column(row);
        if (column == NO_INDEX || 2 * row->filled < top->width)
            continue;
        /* Among bare names only the plainest headings count: there is a gene called SPOT. */
        if (top->width == 1 &&
            !is_named(row->cells[0],
                      "gene genes geneid genename genesymbol symbol name id probe protein"))
            continue;
        column += next->count == row->count + 1;
        *place = (Place){row->line + 1, column, column};
        return true;
    }
    return false;
}

static Place find_names(const TextRows *top) {
    Place place = {0, 0, SIZE_MAX};
    if (is_named(path_extension(top->name), "gmt"))
        return (Place){0, GMT_LABELS, SIZE_MAX};
    size_t first = 0, words = NO_INDEX, numbers = 0;
    while (first + 1 < top->row_count && is_comment(top->rows[first].cells[0]))
        first++;
    if (find_header(top, &place) || first + 1 == top->row_count)
        return place;
    for (size_t c = top->width; c-- > 0;) {
        numbers += holds_only(top, first, c, true);
        words = holds_only(top, first, c, false) ? c : words;
    }
    if (numbers == 0 || words == NO_INDEX)
        return place;
    const TextRow *row = &top->rows[first];
    bool has_header = true;
    for (size_t c = 0; c < row->count; c++)
        has_header &= !is_number(row->cells[c]);
    return (Place){has_header ? row->line + 1 : 0, words, words};
}

static bool read_names(Lines *lines, Text *names, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    TextRows top;
    lines_hold(lines);
    if (!text_rows_read(lines, PREVIEW_ROWS, PREVIEW_CELLS, &top, &scratch, context))
        return false;
    lines_rewind(lines);
    Place place = top.row_count > 0 ? find_names(&top) : (Place){0};
    while (lines_next(lines, context)) {
        for (size_t c = 0; cells_remain(&lines->row) && c <= place.last_column; c++) {
            const char *cell = lines_text(lines, cell_next(&lines->row), context);
            if (lines->line < place.first_line || (c == 0 && is_comment(cell)))
                break;
            if (c >= place.first_column && cell[0])
                list_add(names, gene_label_in(cell, &scratch));
        }
        if (names->length > MIB(GENE_LIST_LIMIT_MIB))
            return fail_at(lines, context, "the names are past the limit of %d MiB; list fewer",
                           GENE_LIST_LIMIT_MIB);
    }
    scratch.failed |= names->failed;
    return !lines->failed && allocated(context, &scratch);
}

/* A semicolon or a bar in a few names does not make a table. */
static bool splits_most_rows(Lines *lines, Context *context) {
    size_t rows = 0, split = 0;
    lines_hold(lines);
    for (; rows < PREVIEW_ROWS && lines_next(lines, context); rows++)
        split += cells_count(lines->row) > 1;
    lines_rewind(lines);
    return 2 * split > rows && lines->delimiter != '|';
}

bool gene_list_read(const char *path, const char **list, Context *context) {
    AUTO_INPUT Input input = {0};
    AUTO_WORKBOOK Workbook book = {0};
    AUTO_LINES Lines lines = {0};
    AUTO_TEXT Text names = {0};
    /* Standard input is the table's, or the terminal. */
    if (!input_open(strcmp(path, "-") == 0 ? "./-" : path, NULL, &input, context))
        return false;
    if (input.is_zip) {
        if (!workbook_open(&input, &book, context) ||
            (book.worksheet_count > 0 && !worksheet_lines(&book, 0, SIZE_MAX, &lines, context)))
            return false;
    } else if (!lines_from_input(&input, NULL, &lines, context)) {
        return false;
    } else if (lines.delimiter != '\t' || !strchr(lines.buffer.bytes, '\t')) {
        lines.delimiter = (char)(splits_most_rows(&lines, context) ? lines.delimiter : ',');
    }
    if (lines.name && !read_names(&lines, &names, context))
        return false;
    if (names.length == 0)
        return fail(context, FAILURE_DATA, "%s is empty of names; list a gene a line", path);
    *list = arena_copy(&context->memory, text_string(&names));
    return allocated(context, NULL);
}
