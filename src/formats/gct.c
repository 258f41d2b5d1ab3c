/* The Broad Institute's GCT 1.2 and 1.3. */
#include "src/formats/readers.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS, COLUMNS, GENE_ANNOTATIONS, SAMPLE_ANNOTATIONS, SIZE_COUNT };

static bool read_sizes(Lines *lines, size_t wanted, size_t *sizes, Context *context) {
    if (!lines_next(lines, context))
        return !lines->failed && fail(context, FAILURE_DATA,
                                      "%s: this GCT file is cut short; copy it again", lines->name);
    const char *at = lines->row.at;
    for (size_t i = 0; i < wanted; i++) {
        at += strspn(at, " \t,;\"");
        if (!is_digit(*at))
            return fail_at(lines, context, "GCT has the table's %zu sizes here; correct the %s",
                           wanted, lines_noun(lines));
        char *end = NULL;
        sizes[i] = min_size(strtoul(at, &end, 10), VALUE_LIMIT);
        at = end;
    }
    return sizes[SAMPLE_ANNOTATIONS] <= ANNOTATION_ROW_LIMIT ||
           fail_at(lines, context,
                   "more than the limit of %d rows describe the samples; keep fewer",
                   ANNOTATION_ROW_LIMIT);
}

bool gct_read(Lines *lines, const Guidance *guidance, Table *table, Context *context) {
    if (!lines_next(lines, context))
        return false;
    bool is_newer = strcmp(lines_text(lines, cell_next(&lines->row), context), "#1.3") == 0;
    size_t sizes[SIZE_COUNT] = {[GENE_ANNOTATIONS] = 1};
    if (!read_sizes(lines, is_newer ? SIZE_COUNT : 2, sizes, context) ||
        !within_limits(lines->name, sizes[ROWS], sizes[COLUMNS], context))
        return false;
    FormatHints hints = {.header_is_first = true,
                         .text_columns = 1 + sizes[GENE_ANNOTATIONS],
                         .annotation_rows = sizes[SAMPLE_ANNOTATIONS]};
    if (!plain_table_read(lines, hints, guidance, table, context))
        return false;
    table->format = is_newer ? "GCT 1.3" : "GCT 1.2";
    table->annotated_by = "the GCT metadata";
    if (table->gene_count < sizes[ROWS])
        return fail(context, FAILURE_DATA,
                    "%s: promises %zu genes and holds %zu, so it is cut short; copy it again, or "
                    "correct its second line",
                    lines->name, sizes[ROWS], table->gene_count);
    if (table->gene_count != sizes[ROWS] ||
        (table->sample_count != sizes[COLUMNS] && !guidance->options[LOAD_SAMPLE_COLUMNS]))
        add_warning(
            context, "%s: its second line promises %zu genes by %zu samples; it holds %zu by %zu",
            lines->name, sizes[ROWS], sizes[COLUMNS], table->gene_count, table->sample_count);
    return true;
}
