#include "ui/report/legend.h"

#include "ui/tables/glossary.h"

#include <string.h>

static bool agree(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

void legend_add(WorkbookLegend *legend, LegendLine line, Context *context) {
    for (const LegendLine *it = legend->lines; it && it < legend->lines + legend->count; it++)
        if (agree(it->part, line.part) && agree(it->item, line.item) && agree(it->text, line.text))
            return;
    LegendLine *lines =
        arena_resize(&context->memory, legend->lines, legend->count + 1, sizeof *lines);
    if (!lines)
        return;
    legend->lines = lines;
    lines[legend->count++] = line;
}

void legend_add_columns(WorkbookLegend *legend, const char *part, const Listing *listing,
                        const TableMeaning *glossary, Context *context) {
    for (size_t c = 0; c < listing->column_count; c++) {
        const ColumnMeaning *found = glossary_find(glossary, listing->columns[c].key);
        if (found)
            legend_add(legend, (LegendLine){part, found->key, found->meaning}, context);
    }
}

Listing legend_listing(const WorkbookLegend *legend, Context *context) {
    Listing listing = {.row_count = legend->count};
    const char **parts = listing_new_texts(&listing, "part", context);
    const char **items = listing_new_texts(&listing, "item", context);
    const char **texts = listing_new_texts(&listing, "description", context);
    bool *is_placed = ALLOCATE(context, bool, legend->count);
    for (size_t first = 0, row = 0; !context->memory.failed && first < legend->count; first++) {
        for (size_t i = first; i < legend->count; i++) {
            if (is_placed[i] || !agree(legend->lines[i].part, legend->lines[first].part))
                continue;
            is_placed[i] = true;
            parts[row] = i == first ? legend->lines[i].part : NULL;
            items[row] = legend->lines[i].item;
            texts[row++] = legend->lines[i].text;
        }
    }
    return listing;
}
