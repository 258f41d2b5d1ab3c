/* Annotations in rows and columns: any table, NCBI's gene_info, and GEO's platforms. */
#include "src/base/list.h"
#include "src/formats/annotation/columns.h"
#include "src/formats/annotation/readers.h"
#include "src/formats/geo.h"

#include <string.h>
#include <strings.h>

enum { PREVIEW_ROWS = 1000, PREVIEW_CELLS = 100000, MOST_ID_COLUMNS = 100 };

static bool row_starts_with(const Lines *lines, const char *start) {
    return strncasecmp(lines->row.at + (*lines->row.at == '"'), start, strlen(start)) == 0;
}

static bool ends_table(const Lines *lines) {
    return row_starts_with(lines, "!platform_table_end") ||
           row_starts_with(lines, "!dataset_table_end");
}

static bool read_preview(Lines *lines, TextRows *preview, Arena *memory, Context *context) {
    lines_hold(lines);
    bool read = text_rows_read(lines, PREVIEW_ROWS, PREVIEW_CELLS, preview, memory, context);
    lines_rewind(lines);
    for (size_t r = 0; read && r < preview->row_count; r++)
        if (strcasestr(preview->rows[r].cells[0], "_table_end"))
            preview->row_count = r;
    return read;
}

/* A field of the first entry in "NM_001005484 // OR4F5 // olfactory receptor // 1p36 /// ...". */
static Cell assigned(Cell cell, size_t field) {
    const char *at = cell.bytes, *end = memmem(at, cell.length, " /// ", 5);
    end = end ? end : at + cell.length;
    for (;; field--) {
        const char *stop = memmem(at, (size_t)(end - at), " // ", 4);
        if (field == 0)
            return (Cell){at, (size_t)((stop ? stop : end) - at), cell.quoted};
        if (!stop)
            return (Cell){"", 0, false};
        at = stop + 4;
    }
}

static Cell cell_or_assigned(const AnnotationColumns *columns, const Cell *cells, size_t column,
                             size_t field) {
    if (column != NO_INDEX)
        return cells[column];
    return columns->assignment == NO_INDEX ? (Cell){"", 0, false}
                                           : assigned(cells[columns->assignment], field);
}

static const char *name_or_assigned(const AnnotationColumns *columns, size_t column,
                                    Arena *memory) {
    column = column == NO_INDEX ? columns->assignment : column;
    return column == NO_INDEX ? NULL : arena_copy(memory, columns->names[column]);
}

/* Returns how many columns could give their genes a name. */
static size_t add_sources(const AnnotationColumns *columns, Matches *matches, IdSource **sources) {
    size_t count = 0;
    for (size_t c = 0; c < min_size(columns->width, MOST_ID_COLUMNS); c++) {
        const char *symbols =
            name_or_assigned(columns, symbol_column_for(columns, c), matches->memory);
        const char *descriptions = name_or_assigned(columns, columns->description, matches->memory);
        if (!column_may_hold_ids(columns, c) || (!symbols && !descriptions) ||
            !(sources[c] = matches_add_source(matches, columns->names[c])))
            continue;
        sources[c]->symbols_from = symbols;
        sources[c]->descriptions_from = descriptions;
        count++;
    }
    return count;
}

static bool read_rows(Lines *lines, const AnnotationColumns *columns, IdSource *const *sources,
                      Cell *cells, Matches *matches, Context *context) {
    size_t long_count = 0, long_line = 0;
    while (lines_next(lines, context) && !ends_table(lines) && !matches->memory->failed) {
        Cursor row = lines->row;
        if (lines->line <= columns->header_line || row_is_comment(row))
            continue;
        for (size_t c = 0; c < columns->width; c++)
            cells[c] = cell_next(&row);
        if (columns->header_line > 0 && !cells_are_empty(row) && long_count++ == 0)
            long_line = lines->line;
        Naming naming = {.description = cell_or_assigned(columns, cells, columns->description, 2)};
        for (size_t c = 0; c < min_size(columns->width, MOST_ID_COLUMNS); c++) {
            naming.symbol = cell_or_assigned(columns, cells, symbol_column_for(columns, c), 1);
            matches_offer(matches, sources[c], cells[c], naming, lines, context);
        }
    }
    if (long_count > 0)
        add_warning(context,
                    "%s: %zu row%s more cells than the header, as %s %zu has, so a name may be cut "
                    "or misplaced; quote the cells that hold the separator",
                    lines->name, long_count, long_count == 1 ? " has" : "s have", lines_noun(lines),
                    long_line);
    return !lines->failed;
}

bool annotation_table_read(Lines *lines, Matches *matches, const char **format, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    TextRows preview;
    if (!read_preview(lines, &preview, &scratch, context))
        return false;
    /* R's write.table separates with spaces, which are detected only in tables of numbers. */
    if (preview.width == 1 && lines->input && !matches->platform) {
        lines->delimiter = ' ';
        if (!read_preview(lines, &preview, &scratch, context))
            return false;
    }
    if (preview.row_count == 0)
        return true;
    AnnotationColumns columns = annotation_columns(&preview, &scratch);
    IdSource *sources[MOST_ID_COLUMNS] = {0};
    Cell *cells = ARENA_NEW(&scratch, Cell, columns.width);
    if (!allocated(context, &scratch))
        return false;
    *format = columns.is_gene_info ? "NCBI gene_info" : lines_format(lines);
    if (add_sources(&columns, matches, sources) > 0)
        return read_rows(lines, &columns, sources, cells, matches, context);
    if (!matches->unused_columns)
        matches->unused_columns =
            columns.header_line > 0
                ? names_in_brief(columns.names, columns.width, matches->memory)
                : names_in_brief(preview.rows->cells, preview.rows->count, matches->memory);
    return true;
}

bool starts_like_soft(const char *text) {
    text += strspn(text, "\r\n\"");
    return text[0] == '^' || strncasecmp(text, "!platform_", strlen("!platform_")) == 0;
}

bool annotation_soft_read(Lines *lines, Matches *matches, Context *context) {
    enum { MOST_TABLES = 100 };
    size_t table_count = 0;
    const char *format = NULL;
    lines->delimiter = '\t';
    /* A family's samples follow its platforms, and are most of the file. */
    while (table_count < MOST_TABLES && lines_next(lines, context) &&
           !row_starts_with(lines, "^SAMPLE")) {
        if (row_starts_with(lines, "^PLATFORM") ||
            row_starts_with(lines, "!Annotation_platform ") ||
            row_starts_with(lines, "!dataset_platform "))
            matches->platform = geo_platform_in(
                lines->row.at, (size_t)(lines->row.end - lines->row.at), matches->memory);
        if (!row_starts_with(lines, "!platform_table_begin") &&
            !row_starts_with(lines, "!dataset_table_begin"))
            continue;
        table_count++;
        const IdSource *last = matches->last;
        if (!annotation_table_read(lines, matches, &format, context))
            return false;
        if (matches->last != last && !ends_table(lines))
            add_warning(
                context,
                "%s: ends in the middle of its table, so it is cut short; download it again",
                lines->name);
    }
    return !lines->failed &&
           (table_count > 0 ||
            fail(context, FAILURE_DATA,
                 "%s: this GEO file holds no table of probes; get the platform's full table. One "
                 "for sequencing has none, so name the genome's GTF file instead",
                 lines->name));
}
