/* Infers a table's layout: first its header, then what a row holds, then each column's use. */
#include "src/formats/layout/producer_columns.h"
#include "src/formats/layout/steps.h"
#include "src/formats/layout/table_layout.h"

#include <stdlib.h>
#include <string.h>

enum { PREVIEW_ROWS = 200, PREVIEW_CELLS = 4000, MOST_ROWS_ABOVE = 100000 };

static bool describe_columns(TableLayout *layout, Context *context) {
    const TextRows *preview = &layout->preview;
    layout->columns = ARENA_NEW(&layout->memory, LayoutColumn, layout->width);
    if (!layout->columns)
        return fail_memory(context);
    for (size_t c = 0; c < layout->width; c++) {
        LayoutColumn *column = &layout->columns[c];
        bool has_name = layout->header != NO_INDEX && c >= layout->shift;
        column->name = has_name ? cell_at(&preview->rows[layout->header], c - layout->shift) : "";
        if (has_name && c == 0 && preview->rows[layout->header].is_comment)
            column->name += strspn(column->name, "# ");
        column->heading = heading_of(column->name);
        for (size_t r = layout->first_data; r < preview->row_count; r++) {
            if (preview->rows[r].is_comment)
                continue;
            Spelling spelling = values_spelling(&layout->values, cell_at(&preview->rows[r], c));
            column->numbers += is_numeric(spelling);
            column->words += spelling == SPELLING_WORD;
        }
        if (c % 1024 == 0 && !report_progress(context, 0, 0))
            return false;
    }
    return true;
}

static MarkVotes count_marks(const TableLayout *layout) {
    MarkVotes votes = {0};
    for (size_t r = layout->first_data; r < layout->preview.row_count; r++)
        for (size_t c = 0; c < layout->width && !layout->preview.rows[r].is_comment; c++)
            if (layout->columns[c].use == USE_VALUE)
                marks_count(&votes, cell_at(&layout->preview.rows[r], c));
    return votes;
}

static bool read_preview(Lines *lines, const char *header_line, TableLayout *layout,
                         Context *context) {
    size_t above = layout->hints.annotation_rows;
    above += header_line ? min_size(strtoul(header_line, NULL, 10), MOST_ROWS_ABOVE) : 0;
    TextRows *preview = &layout->preview;
    lines_hold(lines);
    if (!text_rows_read(lines, PREVIEW_ROWS + above, above ? SIZE_MAX : PREVIEW_CELLS, preview,
                        &layout->memory, context))
        return false;
    lines_rewind(lines);
    for (size_t r = 0; r < preview->row_count; r++)
        if (layout_ends_at(layout, preview->rows[r].cells[0], strlen(preview->rows[r].cells[0])))
            preview->row_count = r;
    return true;
}

static size_t expected_rows(const TableLayout *layout, const Lines *lines) {
    const Input *input = lines->input;
    const TextRows *preview = &layout->preview;
    if (!input || input->is_gzip || input->converts)
        return 0;
    size_t bytes = 1, rows = preview->row_count - layout->first_data;
    for (size_t r = layout->first_data; r < preview->row_count; r++)
        bytes += preview->rows[r].bytes + 1;
    return (size_t)((double)input->size * (double)rows / (double)bytes);
}

/* A sheet, a list of columns, an exclusion or a format has the last word on which are samples. */
static bool columns_are_guessed(const TableLayout *layout, const Guidance *guidance) {
    return layout->rows_hold == ROWS_GENES && layout->header != NO_INDEX && !layout->measure &&
           !layout->hints.header_is_first && !guidance->sheet_cells &&
           !guidance->options[LOAD_SAMPLE_COLUMNS] && !guidance->options[LOAD_EXCLUDE];
}

bool layout_find(Lines *lines, FormatHints hints, const Guidance *guidance, TableLayout *layout,
                 Context *context) {
    const char *const *options = guidance->options;
    layout->hints = hints;
    if (!values_start(options[LOAD_DECIMAL], options[LOAD_MISSING], &layout->values, context) ||
        !read_preview(lines, options[LOAD_HEADER_LINE], layout, context) ||
        !layout_find_header(layout, lines, options[LOAD_HEADER_LINE], context) ||
        !describe_columns(layout, context))
        return false;
    layout->expected_rows = expected_rows(layout, lines);
    if (!layout_find_producer(layout, options, context) ||
        !layout_choose_orientation(layout, guidance, context) ||
        !layout_choose_columns(layout, guidance, context) ||
        !values_choose_mark(&layout->values, count_marks(layout), lines, context))
        return false;
    if (columns_are_guessed(layout, guidance))
        layout_doubt_columns(layout, context);
    return allocated(context, &layout->memory);
}
