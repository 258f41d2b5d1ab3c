#include "src/design/sheets/sheet.h"

#include "src/formats/geo.h"

#include <string.h>

bool starts_like_series_matrix(const char *text) {
    const char *key = strstr(text, "!Series_");
    key = key ? key : strstr(text, "!Sample_");
    return key && (key == text || strchr("\"\r\n", key[-1]));
}

bool geo_sheet_read(Lines *lines, TextRows *sheet, Arena *memory, Context *context) {
    enum { FIRST_ANNOTATION = 2 };
    Table listed;
    if (!geo_read_samples(lines, &listed, context))
        return false;
    size_t width = FIRST_ANNOTATION + listed.sample_annotation_count;
    *sheet = (TextRows){.name = arena_copy(memory, lines->name),
                        .rows = ARENA_NEW(memory, TextRow, listed.sample_count + 1),
                        .row_count = listed.sample_count + 1,
                        .width = width,
                        .is_whole = true};
    for (size_t r = 0; r < sheet->row_count && !memory->failed; r++)
        sheet->rows[r] = (TextRow){
            .cells = empty_strings(width, memory), .count = width, .filled = width, .line = r + 1};
    if (!allocated(context, memory))
        return false;
    const Annotation firsts[FIRST_ANNOTATION] = {{"geo_accession", listed.sample_names},
                                                 {"title", listed.sample_titles}};
    for (size_t c = 0; c < width; c++) {
        Annotation column =
            c < FIRST_ANNOTATION ? firsts[c] : listed.sample_annotations[c - FIRST_ANNOTATION];
        sheet->rows[0].cells[c] = column.name;
        for (size_t s = 0; column.values && s < listed.sample_count; s++)
            sheet->rows[s + 1].cells[c] = column.values[s];
    }
    return true;
}
