#include "src/formats/table.h"

#include "src/text/limits.h"

#include <string.h>

enum { MOST_SAMPLE_ANNOTATIONS = 1000 };

const char **empty_strings(size_t count, Arena *memory) {
    const char **strings = ARENA_NEW(memory, const char *, count);
    for (size_t i = 0; strings && i < count; i++)
        strings[i] = "";
    return strings;
}

const char **table_annotate_samples(Table *table, const char *name, Arena *memory) {
    for (size_t i = 0; i < table->sample_annotation_count; i++)
        if (strcmp(table->sample_annotations[i].name, name) == 0)
            return table->sample_annotations[i].values;
    /* Free text in GEO's metadata can bring a new name with every cell: the surplus share one. */
    if (table->sample_annotation_count > MOST_SAMPLE_ANNOTATIONS)
        return table->sample_annotations[MOST_SAMPLE_ANNOTATIONS].values;
    Annotation *columns = arena_resize(memory, table->sample_annotations,
                                       table->sample_annotation_count + 1, sizeof *columns);
    if (!columns)
        return NULL;
    table->sample_annotations = columns;
    const char **values = empty_strings(table->sample_count, memory);
    const char *kept = table->sample_annotation_count < MOST_SAMPLE_ANNOTATIONS
                           ? arena_copy(memory, name)
                           : "notes";
    if (values)
        columns[table->sample_annotation_count++] = (Annotation){kept, values};
    return values;
}

bool within_limits(const char *name, size_t genes, size_t samples, Context *context) {
    if (genes > GENE_LIMIT)
        return fail(context, FAILURE_DATA, "%s: has more than the limit of %d genes; keep fewer",
                    name, GENE_LIMIT);
    if (samples > SAMPLE_LIMIT)
        return fail(context, FAILURE_DATA,
                    "%s: has more than the limit of %d samples; keep fewer, or say what a row "
                    "holds with --rows",
                    name, SAMPLE_LIMIT);
    return (uint64_t)genes * samples <= VALUE_LIMIT ||
           fail(context, FAILURE_DATA,
                "%s: has more than the limit of %d values; keep fewer genes or samples", name,
                VALUE_LIMIT);
}
