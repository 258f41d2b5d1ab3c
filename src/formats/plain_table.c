/* A table of any layout: a file of its own, or the body of a format with metadata. */
#include "src/formats/layout/producers.h"
#include "src/formats/layout/table_layout.h"
#include "src/formats/readers.h"
#include "src/text/exported.h"

#include <string.h>
#include <strings.h>

static const char *format_of(const TableLayout *layout, const Lines *lines, Context *context) {
    if (layout->producer)
        return layout->producer->format;
    for (size_t c = 0; c < layout->width; c++)
        if (strcasecmp(layout->columns[c].name, "GWEIGHT") == 0)
            return "PCL";
    static const char *const layouts[] = {
        [ROWS_GENES] = "", [ROWS_SAMPLES] = ", a sample a row", [ROWS_VALUES] = ", long format"};
    return arena_printf(&context->memory, "%s%s", lines_format(lines), layouts[layout->rows_hold]);
}

static void undo_in(const char **texts, size_t count, Arena *memory) {
    for (size_t i = 0; i < count; i++)
        texts[i] = text_before_export(texts[i], memory);
}

static void undo_exporting(Table *table, Arena *memory) {
    undo_in(table->gene_names, table->gene_count, memory);
    undo_in(table->sample_names, table->sample_count, memory);
    for (size_t a = 0; a < table->annotation_count; a++)
        undo_in(table->annotations[a].values, table->gene_count, memory);
}

bool plain_table_read(Lines *lines, FormatHints hints, const Guidance *guidance, Table *table,
                      Context *context) {
    AUTO_LAYOUT TableLayout layout = {0};
    if (!layout_find(lines, hints, guidance, &layout, context))
        return false;
    table->name = arena_copy(&context->memory, lines->name);
    table->format = format_of(&layout, lines, context);
    table->lacks_header = layout.header == NO_INDEX;
    table->annotated_by = "the table's own labels";
    table->quantity = layout.quantity;
    table->has_known_producer = layout.has_known_producer;
    table->readings = layout.readings;
    if (!(layout.rows_hold == ROWS_VALUES ? long_table_read : matrix_read)(lines, &layout, table,
                                                                           context))
        return false;
    values_report(&layout.values, lines->name, context);
    undo_exporting(table, &context->memory);
    if (layout.producer && !producer_finish(&layout, table, context))
        return false;
    return allocated(context, &layout.memory);
}
