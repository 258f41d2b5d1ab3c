#include "src/formats/annotation/annotation.h"

#include "src/base/file.h"
#include "src/formats/annotation/readers.h"
#include "src/formats/annotation/verdict.h"
#include "src/formats/geo.h"
#include "src/text/workbook/worksheet.h"

#include <string.h>

static bool read_workbook(Input *input, Matches *matches, const char **format, Context *context) {
    AUTO_WORKBOOK Workbook book = {0};
    if (!workbook_open(input, &book, context))
        return false;
    for (size_t w = 0; w < book.worksheet_count; w++) {
        AUTO_LINES Lines lines = {0};
        if (book.worksheets[w].member && !book.worksheets[w].hidden &&
            !(worksheet_lines(&book, w, SIZE_MAX, &lines, context) &&
              annotation_table_read(&lines, matches, format, context)))
            return false;
    }
    return true;
}

static bool read_text(Input *input, Matches *matches, const char **format, Context *context) {
    AUTO_LINES Lines lines = {0};
    if (!lines_from_input(input, NULL, &lines, context))
        return false;
    const char *start = text_string(&lines.buffer);
    if (strncmp(start + (*start == '"'), "!Series_", strlen("!Series_")) == 0)
        return fail(context, FAILURE_DATA,
                    "%s: a series matrix holds no symbols; open it alone, and a notice names the "
                    "platform's file that does",
                    input->name);
    if ((*format = features_format(start)))
        return features_read(&lines, matches, context);
    bool is_soft = starts_like_soft(start);
    if (!(is_soft ? annotation_soft_read(&lines, matches, context)
                  : annotation_table_read(&lines, matches, format, context)))
        return false;
    *format = is_soft || matches->platform ? "GEO platform table" : *format;
    return true;
}

static bool take_matches(const Matches *matches, const IdSource *source, const Table *table,
                         GeneAnnotation *annotation, Context *context) {
    Arena *memory = &context->memory;
    annotation->matched_by = arena_copy(memory, source->name);
    annotation->symbols = empty_strings(table->gene_count, memory);
    annotation->descriptions = empty_strings(table->gene_count, memory);
    for (size_t row = 0; row < table->gene_count && !memory->failed; row++) {
        const Match *match = &source->matches[matches->ids.of_row[row]];
        annotation->matched += match->closeness != MET_NEVER;
        annotation->with_symbol +=
            match->symbol && strcmp(match->symbol, table->gene_names[row]) != 0;
        annotation->with_description += match->description != NULL;
        if (match->symbol)
            annotation->symbols[row] = arena_copy(memory, match->symbol);
        if (match->description)
            annotation->descriptions[row] = arena_copy(memory, match->description);
    }
    return allocated(context, NULL);
}

static bool read_annotation(Input *input, const Table *table, GeneAnnotation *annotation,
                            Context *context) {
    AUTO_ARENA Arena scratch = {0};
    *annotation = (GeneAnnotation){.name = arena_copy(&context->memory, path_name(input->name))};
    /* GEO's "Download full table" tells its platform only by its name: GPL570-55999.txt. */
    Matches matches = {.memory = &scratch,
                       .ids = gene_ids_of(table, &scratch),
                       .platform =
                           geo_platform_in(annotation->name, strlen(annotation->name), &scratch)};
    if (!allocated(context, &scratch) ||
        !(input->is_zip ? read_workbook : read_text)(input, &matches, &annotation->format,
                                                     context) ||
        !allocated(context, &scratch))
        return false;
    const IdSource *source = choose_source(&matches, table, input->name, context);
    return source && take_matches(&matches, source, table, annotation, context) &&
           judge_annotation(&matches, source, table, annotation, context);
}

/* The table's column of this kind in `columns`, or a new one, with `values` where they have any. */
static const Annotation *merge_column(Table *table, Annotation *columns, const Annotation *own,
                                      const char *name, const char *const *values, Arena *memory) {
    size_t at = own ? (size_t)(own - table->annotations) : table->annotation_count++;
    const char **merged = ARENA_NEW(memory, const char *, table->gene_count);
    for (size_t row = 0; merged && row < table->gene_count; row++)
        merged[row] = *values[row] || !own ? values[row] : own->values[row];
    columns[at] = (Annotation){own ? own->name : name, merged};
    return &columns[at];
}

static bool merge_columns(Table *table, const GeneAnnotation *annotation, Context *context) {
    Arena *memory = &context->memory;
    Annotation *columns = ALLOCATE(context, Annotation, table->annotation_count + 2);
    if (!columns)
        return fail_memory(context);
    for (size_t a = 0; a < table->annotation_count; a++)
        columns[a] = table->annotations[a];
    if (annotation->with_symbol > 0 || table->symbols)
        table->symbols =
            merge_column(table, columns, table->symbols, "symbol", annotation->symbols, memory);
    if (annotation->with_description > 0 || table->descriptions)
        table->descriptions = merge_column(table, columns, table->descriptions, "description",
                                           annotation->descriptions, memory);
    table->annotations = columns;
    return allocated(context, NULL);
}

bool table_annotate(Input *input, Table *table, GeneAnnotation *annotation, Context *context) {
    Table *plain = ALLOCATE(context, Table, 1);
    if (!plain)
        return fail_memory(context);
    *plain = annotation->plain ? *annotation->plain : *table;
    if (!read_annotation(input, plain, annotation, context))
        return false;
    annotation->plain = plain;
    *table = *plain;
    return merge_columns(table, annotation, context);
}
