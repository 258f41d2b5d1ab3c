/* The rows above and below a header: titles, units, annotations of the samples, and groups. */
#include "src/formats/readers.h"
#include "src/text/words.h"

#include <string.h>

enum { MOST_GROUP_ROWS = 3 }; /* of merged cells above the header */

/* The row's cell for each sample. With `spread`, an empty cell repeats the one to its left, as
 * the merged cells of a spreadsheet are saved. Returns whether they differ. */
static bool gather(const TableLayout *layout, const TextRow *row, bool spread, const char **labels,
                   Arena *memory) {
    size_t shift = layout->shift && row->count < layout->width, count = 0;
    bool differ = false;
    for (size_t c = 0; c < layout->width; c++) {
        if (layout->columns[c].use != USE_VALUE)
            continue;
        const char *cell = c < shift ? "" : cell_at(row, c - shift);
        labels[count] = spread && !cell[0] && count ? labels[count - 1] : arena_copy(memory, cell);
        differ |= strcmp(labels[count++], labels[0]) != 0;
    }
    return differ;
}

static bool names_repeat(const Table *table) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex seen = {.memory = &scratch};
    for (size_t s = 0; s < table->sample_count; s++)
        name_index_add(&seen, table->sample_names[s]);
    return seen.count < table->sample_count;
}

/* Whether the row was of use. */
static bool take_row(const TableLayout *layout, size_t r, Table *table, Context *context) {
    const TextRow *row = &layout->preview.rows[r];
    const char *corner = layout->name_column == NO_INDEX ? "" : cell_at(row, layout->name_column);
    if (is_named(corner, "eweight eorder aid"))
        return true;
    bool is_annotation = layout->hints.annotation_rows > 0 || describes_samples(heading_of(corner));
    const char **labels = is_annotation ? table_annotate_samples(table, corner, &context->memory)
                                        : empty_strings(table->sample_count, &context->memory);
    if (!labels)
        return true;
    bool differ = gather(layout, row, r < layout->header, labels, &context->memory);
    if (is_annotation)
        return true;
    if (!differ || !labels[0][0] || !names_repeat(table))
        return false;
    for (size_t s = 0; s < table->sample_count; s++) {
        const char *name = table->sample_names[s];
        table->sample_names[s] = r < layout->header
                                     ? arena_printf(&context->memory, "%s_%s", labels[s], name)
                                     : arena_printf(&context->memory, "%s_%s", name, labels[s]);
    }
    return true;
}

void label_rows_read(const TableLayout *layout, const Lines *lines, Table *table,
                     Context *context) {
    const TextRow *first_skipped = NULL;
    size_t skipped = 0;
    for (size_t r = 0; r < layout->first_data; r++) {
        const TextRow *row = &layout->preview.rows[r];
        if (r == layout->header || row->is_comment)
            continue;
        if (layout->rows_hold == ROWS_GENES && layout->header != NO_INDEX &&
            r + MOST_GROUP_ROWS >= layout->first_label && take_row(layout, r, table, context))
            continue;
        first_skipped = skipped++ ? first_skipped : row;
    }
    if (!first_skipped)
        return;
    size_t c = 0;
    while (c + 1 < first_skipped->count && !first_skipped->cells[c][0])
        c++;
    add_notice(context, "%s: skipped %zu %s%s of titles or units, from %s %zu ('%.40s')",
               lines->name, skipped, lines_noun(lines), plural(skipped), lines_noun(lines),
               first_skipped->line, first_skipped->cells[c]);
}
