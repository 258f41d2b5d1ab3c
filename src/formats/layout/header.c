/* Finds the row that names the columns, among titles, comments and rows of units or groups. */
#include "src/formats/layout/steps.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LABEL_ROWS = 30 };

/* What the lower half of the preview shows. */
typedef struct {
    const TableLayout *layout;
    size_t width;
    bool *is_numeric;
    size_t numeric_count;
    size_t text_column; /* the first that holds words, or 0 */
} TableBody;

typedef struct {
    size_t filled, numbers, words;
} CellCounts;

/* The number of cells that accounts for most of the cells from row `first` on. */
static size_t usual_width(const TextRows *preview, size_t first) {
    size_t best = 0, best_cells = 0;
    for (size_t r = first; r < preview->row_count; r++) {
        size_t width = preview->rows[r].count, cells = 0;
        if (preview->rows[r].is_comment || width == best)
            continue;
        for (size_t other = first; other < preview->row_count; other++)
            cells +=
                !preview->rows[other].is_comment && preview->rows[other].count == width ? width : 0;
        if (cells > best_cells) {
            best = width;
            best_cells = cells;
        }
    }
    return best;
}

static size_t next_row(const TextRows *preview, size_t from) {
    while (from < preview->row_count && preview->rows[from].is_comment)
        from++;
    return from;
}

static void survey_body(TableBody *body, size_t first) {
    const TextRows *preview = &body->layout->preview;
    body->text_column = NO_INDEX;
    for (size_t c = 0; c < body->width; c++) {
        size_t numbers = 0, words = 0;
        for (size_t r = next_row(preview, first); r < preview->row_count;
             r = next_row(preview, r + 1)) {
            Spelling spelling =
                values_spelling(&body->layout->values, cell_at(&preview->rows[r], c));
            numbers += is_numeric(spelling);
            words += spelling == SPELLING_WORD;
        }
        body->is_numeric[c] = numbers > 0 && numbers >= words;
        body->numeric_count += body->is_numeric[c];
        if (!body->is_numeric[c] && words > 0 && body->text_column == NO_INDEX)
            body->text_column = c;
    }
    body->text_column = body->text_column == NO_INDEX ? 0 : body->text_column;
}

/* The cell of a row of labels that stands over this column. */
static const char *label_over(const TableBody *body, const TextRow *row, size_t column) {
    size_t shift = row->count + 1 == body->width && body->is_numeric[body->width - 1];
    return column < shift ? "" : cell_at(row, column - shift);
}

static CellCounts count_cells(const TableBody *body, const TextRow *row) {
    CellCounts counts = {0};
    for (size_t c = 0; c < body->width; c++) {
        if (!body->is_numeric[c])
            continue;
        const char *cell = label_over(body, row, c);
        Spelling spelling = values_spelling(&body->layout->values, cell);
        counts.filled += cell[0] != '\0';
        counts.numbers += is_numeric(spelling);
        counts.words += spelling == SPELLING_WORD;
    }
    return counts;
}

static bool is_full(const TableBody *body, const TextRow *row) {
    return 2 * count_cells(body, row).filled > body->numeric_count;
}

static size_t distinct_labels(const TableBody *body, const TextRow *row) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex labels = {.memory = &scratch};
    for (size_t c = 0; c < body->width; c++)
        if (body->is_numeric[c] && label_over(body, row, c)[0])
            name_index_add(&labels, label_over(body, row, c));
    return labels.count;
}

/* Only names that no gene has. */
static bool names_an_annotation(const char *name) {
    return is_named(name, "time times timepoint timepoints timeh timehours timemin timed timedays "
                          "hour hours minutes days replicate replicates condition group treatment "
                          "subject batch eweight eorder aid");
}

static bool is_corner(const char *name) {
    Heading heading = heading_of(name);
    return !name[0] || (heading >= HEADING_GENE && heading <= HEADING_SYMBOL) ||
           heading == HEADING_SAMPLE;
}

/* A further row of labels: of words, of an annotation, or of times under a row of groups. */
static bool continues_labels(const TableBody *body, const TextRow *above, const TextRow *row) {
    CellCounts counts = count_cells(body, row);
    const char *corner = cell_at(row, body->text_column);
    if (names_an_annotation(corner))
        return true;
    if (counts.numbers > 0)
        return is_corner(corner) && distinct_labels(body, above) < counts.filled &&
               count_cells(body, above).words > 0 && body->numeric_count > 2;
    /* With few samples, a row of words may as well be a gene with a fault. */
    return 2 * counts.words > body->numeric_count &&
           (body->numeric_count > 2 || is_corner(corner) || above->filled < 2);
}

/* A header of bare times, such as 0 15 30 0 15 30. */
static bool is_numeric_header(const TableBody *body, const TextRow *row) {
    const char *corner = label_over(body, row, body->text_column);
    if (body->is_numeric[body->text_column] && !row->cells[0][0])
        return true;
    if (is_corner(corner) || names_an_annotation(corner))
        return true;
    double previous = -INFINITY, value = 0;
    for (size_t c = 0; c < body->width; c++) {
        if (!body->is_numeric[c])
            continue;
        if (!is_numeric(number_read(label_over(body, row, c), '.', &value)) || value < previous)
            return false;
        previous = value;
    }
    return !strpbrk(corner, "0123456789") && distinct_labels(body, row) > 3;
}

static bool find_labels(TableLayout *layout, const TableBody *body, Context *context) {
    const TextRows *preview = &layout->preview;
    size_t first = next_row(preview, 0);
    while (first < preview->row_count && !is_full(body, &preview->rows[first]) &&
           (count_cells(body, &preview->rows[first]).numbers == 0 ||
            preview->rows[first].count < body->width))
        first = next_row(preview, first + 1);
    first = first < preview->row_count ? first : next_row(preview, 0);
    const TextRow *row = &preview->rows[first];
    layout->first_label = layout->header = first;
    layout->first_data = first + 1;
    if (count_cells(body, row).words == 0 && !is_numeric_header(body, row)) {
        layout->first_data = first;
        if (first > 0 && row[-1].is_comment && row[-1].count >= body->width &&
            is_full(body, row - 1))
            layout->first_label = layout->header = first - 1;
        else if (body->numeric_count == 1 || strcmp(row->cells[0], "N_unmapped") == 0)
            layout->header = NO_INDEX;
        else
            return fail(context, FAILURE_DATA,
                        "%s: line %zu holds numbers where the samples' names should be; say "
                        "--header-line %zu if they are names, or --header-line 0 if there are none",
                        preview->name, row->line, row->line);
        return true;
    }
    size_t best = 0;
    for (size_t r = first; r < min_size(preview->row_count, first + MOST_LABEL_ROWS);
         r = next_row(preview, r + 1)) {
        row = &preview->rows[r];
        if (r > first && !continues_labels(body, &preview->rows[layout->first_data - 1], row))
            break;
        const char *corner = cell_at(row, body->text_column);
        /* The header has the most distinct labels. Its first cell only breaks ties: best if it
         * names no annotation, and then if it is a word such as "gene". */
        size_t score = 4 * distinct_labels(body, row) + (names_an_annotation(corner) ? 0 : 2) +
                       (corner[0] && is_corner(corner));
        if (score > best) {
            best = score;
            layout->header = r;
        }
        layout->first_data = r + 1;
    }
    return true;
}

static bool take_header_line(TableLayout *layout, const char *header_line, Context *context) {
    const TextRows *preview = &layout->preview;
    char *end = NULL;
    unsigned long line = strtoul(header_line, &end, 10);
    if (!is_digit(header_line[0]) || *end)
        return fail(context, FAILURE_USAGE, "--header-line: '%s' is not a line's number",
                    header_line);
    layout->header = NO_INDEX;
    for (size_t r = 0; r < preview->row_count; r++) {
        if (preview->rows[r].line != line)
            continue;
        layout->first_label = layout->header = r;
        layout->first_data = r + 1;
    }
    return line == 0 || layout->header != NO_INDEX ||
           fail(context, FAILURE_DATA, "%s: line %lu (--header-line) is empty or past the end",
                preview->name, line);
}

static bool guess_header(TableLayout *layout, bool ragged, Context *context) {
    const TextRows *preview = &layout->preview;
    size_t rows = 0, middle = next_row(preview, 0);
    for (size_t r = 0; r < preview->row_count; r++)
        rows += !preview->rows[r].is_comment;
    for (size_t skipped = 0; skipped < rows / 2; skipped++)
        middle = next_row(preview, middle + 1);
    TableBody body = {.layout = layout,
                      .width = ragged ? preview->width : usual_width(preview, middle)};
    body.is_numeric = ARENA_NEW(&layout->memory, bool, body.width);
    if (!body.is_numeric)
        return fail_memory(context);
    survey_body(&body, middle);
    if (body.numeric_count > 0)
        return find_labels(layout, &body, context);
    layout->first_label = layout->header = next_row(preview, 0);
    layout->first_data = layout->header + 1;
    return true;
}

static size_t filled_width(const TextRow *row) {
    size_t width = row->count;
    while (width > 0 && !row->cells[width - 1][0])
        width--;
    return width;
}

static bool holds_word(const TableLayout *layout, size_t row, size_t column) {
    return values_spelling(&layout->values, cell_at(&layout->preview.rows[row], column)) ==
           SPELLING_WORD;
}

/* R writes no name over the column of row names, and a spreadsheet then pads the header's end. */
static void measure(TableLayout *layout, bool ragged) {
    const TextRows *preview = &layout->preview;
    size_t rows = 0, longer = 0, widest = 0;
    const TextRow *header = layout->header == NO_INDEX ? NULL : &preview->rows[layout->header];
    size_t named = header ? filled_width(header) : 0;
    for (size_t r = next_row(preview, layout->first_data); r < preview->row_count;
         r = next_row(preview, r + 1)) {
        rows++;
        longer += filled_width(&preview->rows[r]) == named + 1;
        widest = max_size(widest, filled_width(&preview->rows[r]));
    }
    if (!header) {
        layout->width = ragged ? widest : usual_width(preview, layout->first_data);
        return;
    }
    bool padded = ragged || header->count > named;
    const char *first = header->cells[0];
    size_t top = next_row(preview, layout->first_data);
    bool gene_is_last = rows > 0 && holds_word(layout, top, named);
    bool gene_is_second = rows > 0 && !padded && !gene_is_last && holds_word(layout, top, 1);
    layout->shift = 2 * longer > rows && !layout->hints.header_is_first && first[0] &&
                    (heading_of(first) != HEADING_GENE || gene_is_second) &&
                    !(padded && (is_corner(first) || gene_is_last)) &&
                    !(rows == 1 && is_corner(first));
    layout->width =
        max_size(named + layout->shift, ragged ? widest : min_size(header->count, widest));
}

bool layout_find_header(TableLayout *layout, const Lines *lines, const char *header_line,
                        Context *context) {
    const TextRows *preview = &layout->preview;
    if (next_row(preview, 0) == preview->row_count)
        return fail(context, FAILURE_DATA, "%s: %s; a table of genes by samples is needed",
                    preview->name,
                    preview->row_count ? "holds only comments" : "the file is empty");
    if (layout->hints.header_is_first)
        layout->first_data = min_size(1 + layout->hints.annotation_rows, preview->row_count);
    else if (!(header_line ? take_header_line(layout, header_line, context)
                           : guess_header(layout, !lines->input, context)))
        return false;
    measure(layout, !lines->input);
    return next_row(preview, layout->first_data) < preview->row_count ||
           fail(context, FAILURE_DATA, "%s: there are no genes below the header", preview->name);
}
