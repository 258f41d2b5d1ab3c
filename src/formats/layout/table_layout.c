#include "src/formats/layout/table_layout.h"

#include "src/base/list.h"
#include "src/names/tokens.h"
#include "src/text/words.h"

#include <string.h>

const char *const rows_hold_names[ROWS_UNTOLD] = {"genes", "samples", "values"};

bool layout_has_heading(const TableLayout *layout, Heading heading) {
    for (size_t c = 0; c < layout->width; c++)
        if (layout->columns[c].heading == heading)
            return true;
    return false;
}

size_t layout_column_named(const TableLayout *layout, const char *keys) {
    for (size_t c = 0; c < layout->width; c++)
        if (is_named(layout->columns[c].name, keys))
            return c;
    return NO_INDEX;
}

bool layout_refuse_column(TableLayout *layout, const char *flag, const char *name,
                          Context *context) {
    const char **names = ARENA_NEW(&layout->memory, const char *, layout->width);
    if (!names)
        return fail_memory(context);
    for (size_t c = 0; c < layout->width; c++)
        names[c] = layout->columns[c].name[0] ? layout->columns[c].name : "(unnamed)";
    return fail(context, FAILURE_USAGE, "%s: %s has no column '%s'; its %zu columns are %s", flag,
                layout->preview.name, name, layout->width,
                names_in_brief(names, layout->width, &layout->memory));
}

const char *layout_list_columns(const TableLayout *layout, const bool *chosen, Arena *memory) {
    AUTO_TEXT Text list = {0};
    for (size_t c = 0; c < layout->width; c++) {
        size_t first = c;
        while (c < layout->width && chosen[c])
            c++;
        if (c > first)
            text_printf(&list, "%s%zu", list.length ? "," : "", first + 1);
        if (c > first + 1)
            text_printf(&list, "-%zu", c);
    }
    return text_keep(&list, memory);
}

bool layout_all_texts_repeat(const TableLayout *layout) {
    for (size_t c = 0; c < layout->width; c++)
        if (layout->columns[c].words > 0 && layout_distinct_share(layout, c) > 0.5)
            return false;
    return true;
}

bool layout_ends_at(const TableLayout *layout, const char *text, size_t length) {
    const char *marker = layout->hints.end_marker;
    if (marker && length > 0 && *text == '"')
        text++, length--;
    return marker && length >= strlen(marker) && memcmp(text, marker, strlen(marker)) == 0;
}

const char **layout_cells(TableLayout *layout, size_t column, size_t *count) {
    const TextRows *preview = &layout->preview;
    const char **cells = ARENA_NEW(&layout->memory, const char *, preview->row_count);
    *count = 0;
    for (size_t r = layout->first_data; cells && r < preview->row_count; r++)
        if (!preview->rows[r].is_comment)
            cells[(*count)++] = cell_at(&preview->rows[r], column);
    return cells;
}

double layout_distinct_share(const TableLayout *layout, size_t column) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex seen = {.memory = &scratch};
    size_t rows = 0;
    for (size_t r = layout->first_data; r < layout->preview.row_count; r++) {
        const TextRow *row = &layout->preview.rows[r];
        rows += !row->is_comment;
        if (!row->is_comment && cell_at(row, column)[0])
            name_index_add(&seen, cell_at(row, column));
    }
    return (double)seen.count / (double)max_size(rows, 1);
}

const char **layout_names(const TableLayout *layout, ColumnUse use, size_t *count, Arena *memory) {
    const char **names = ARENA_NEW(memory, const char *, layout->width);
    *count = 0;
    for (size_t c = 0; names && c < layout->width; c++)
        if (layout->columns[c].use == use)
            names[(*count)++] = layout->columns[c].name[0]
                                    ? arena_copy(memory, layout->columns[c].name)
                                    : arena_printf(memory, "column %zu", c + 1);
    return names;
}

size_t layout_values_with_word(const TableLayout *layout, const char *words) {
    size_t count = 0;
    for (size_t c = 0; c < layout->width; c++)
        count += layout->columns[c].use == USE_VALUE && has_word(layout->columns[c].name, words);
    return count;
}

void layout_free(TableLayout *layout) {
    arena_free(&layout->memory);
}
