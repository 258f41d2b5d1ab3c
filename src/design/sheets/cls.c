#include "src/design/sheets/sheet.h"

#include "src/base/name_index.h"
#include "src/text/words.h"

#include <stdlib.h>
#include <string.h>

bool starts_like_cls(const char *text) {
    size_t sizes = strspn(text, "0123456789 \t");
    return strncmp(text, "#numeric", 8) == 0 ||
           (is_digit(text[0]) && sizes >= 5 && (text[sizes] == '\r' || text[sizes] == '\n') &&
            text[sizes + strspn(text + sizes, "\r\n")] == '#');
}

bool sheet_is_cls(const TextRows *sheet) {
    const char *first = sheet->rows[0].cells[0];
    return sheet->row_count >= 3 && sheet->rows[1].is_comment &&
           (strcmp(first, "#numeric") == 0 || (first[0] && !first[strspn(first, "0123456789 ")]));
}

/* Spaces and tabs both separate. */
static const char **words_of(const TextRow *rows, size_t row_count, size_t *count, Arena *memory) {
    AUTO_TEXT Text all = {0};
    for (size_t r = 0; r < row_count; r++)
        for (size_t c = 0; c < rows[r].count; c++)
            text_printf(&all, "%s ", rows[r].cells[c]);
    memory->failed |= all.failed;
    const char *text = text_string(&all);
    return names_split(text + strspn(text, "#"), ' ', count, memory);
}

/* A label is a class's name, or its number from 0; failing both, the classes are taken in the
 * order in which their labels first appear. */
static bool name_classes(const TextRows *sheet, const char **labels, size_t count,
                         Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t class_count = 0;
    const char **classes = words_of(&sheet->rows[1], 1, &class_count, &context->memory);
    NameIndex names = {.memory = &scratch}, seen = names;
    for (size_t k = 0; k < class_count; k++)
        name_index_add(&names, classes[k]);
    bool are_names = true, are_numbers = true;
    for (size_t s = 0; s < count; s++) {
        name_index_add(&seen, labels[s]);
        are_names &= name_index_find(&names, labels[s]) != NO_INDEX;
        are_numbers &= !labels[s][strspn(labels[s], "0123456789")] &&
                       strtoul(labels[s], NULL, 10) < class_count;
    }
    if (!allocated(context, &scratch))
        return false;
    if (seen.count > class_count)
        return fail(context, FAILURE_DATA,
                    "%s: names %zu classes and uses %zu; name them all on line 2", sheet->name,
                    class_count, seen.count);
    /* GSEA gives the first name to the first label that it meets, whatever its number. */
    for (size_t k = 0; k < seen.count && !are_names && are_numbers; k++) {
        size_t number = strtoul(seen.names[k], NULL, 10);
        if (number == k)
            continue;
        add_warning(context,
                    "%s: the label %zu was taken for '%.40s', by its number, but GSEA takes it for "
                    "'%.40s', by its place; write the classes' names in place of the numbers",
                    sheet->name, number, classes[number], classes[k]);
        break;
    }
    for (size_t s = 0; s < count && !are_names; s++)
        labels[s] =
            classes[are_numbers ? strtoul(labels[s], NULL, 10) : name_index_find(&seen, labels[s])];
    return true;
}

bool cls_attach(const TextRows *sheet, const Table *table, Design *design, Context *context) {
    bool is_profile = sheet->rows[0].is_comment;
    size_t count = 0;
    const char **labels =
        words_of(&sheet->rows[2], is_profile ? 1 : sheet->row_count - 2, &count, &context->memory);
    Annotation *column = ALLOCATE(context, Annotation, 1);
    if (!allocated(context, NULL))
        return false;
    if (count != table->sample_count)
        return fail(
            context, FAILURE_DATA,
            "%s: has %zu labels, and %s has %zu samples; use the CLS file that goes with it",
            sheet->name, count, table->name, table->sample_count);
    *column = (Annotation){is_profile ? "time" : "condition", labels};
    design->columns.all = column;
    design->columns.count = 1;
    return is_profile || name_classes(sheet, labels, count, context);
}
