/* Walks the rows of data that a layout describes. */
#include "src/formats/layout/table_layout.h"

/* A row that starts with # is a gene all the same if it has a gene's numbers. */
static bool holds_data(const TableLayout *layout, Lines *lines, Context *context) {
    Cursor row = lines->row;
    size_t numbers = 0, c = 0;
    for (; c < layout->width && cells_remain(&row); c++) {
        const char *cell = lines_text(lines, cell_next(&row), context);
        numbers += layout->columns[c].use == USE_VALUE &&
                   is_numeric(values_spelling(&layout->values, cell));
    }
    return numbers > 0 && (c == layout->width || !lines->input);
}

bool layout_next_row(const TableLayout *layout, Lines *lines, Context *context) {
    size_t first_line = layout->preview.rows[layout->first_data].line;
    while (lines_next(lines, context)) {
        Cursor row = lines->row;
        if (layout_ends_at(layout, row.at, (size_t)(row.end - row.at)))
            return false;
        /* A quick test: a comment starts with # or `, or with a space or a quote before those. */
        bool may_be_comment = *row.at <= '#' || *row.at == '`';
        if (lines->line >= first_line &&
            (!may_be_comment || !row_is_comment(row) || holds_data(layout, lines, context)))
            return true;
        if (!lines_count_idle(lines, context))
            return false;
    }
    if (layout->hints.end_marker && !lines->failed)
        return fail_at(lines, context,
                       "the file ends before %s, so it is cut short; download it again",
                       layout->hints.end_marker);
    return false;
}

bool layout_check_width(const TableLayout *layout, Lines *lines, size_t cells, Cursor rest,
                        Context *context) {
    bool lacks_values = false;
    for (size_t c = cells; c < layout->width && lines->input; c++)
        lacks_values |= layout->columns[c].use == USE_VALUE || layout->columns[c].use == USE_NAME ||
                        (layout->rows_hold != ROWS_GENES && layout->columns[c].use == USE_TEXT);
    if (!lacks_values && cells_are_empty(rest))
        return true;
    cells = cells_count(lines->row);
    return fail_at(lines, context,
                   "has %zu cell%s where the table has %zu columns; give every row a cell for each "
                   "column, with NA for a missing value",
                   cells, plural(cells), layout->width);
}
