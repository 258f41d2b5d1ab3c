#include "src/formats/annotation/ids.h"

#include <string.h>

GeneIds gene_ids_of(const Table *table, Arena *memory) {
    size_t count = table->gene_count;
    GeneIds ids = {.names = {.memory = memory},
                   .of_row = ARENA_NEW(memory, size_t, count),
                   .stems = {.memory = memory},
                   .first = ARENA_NEW(memory, size_t, count),
                   .next = ARENA_NEW(memory, size_t, count)};
    for (size_t row = 0; row < count && !memory->failed; row++) {
        const char *name = table->gene_names[row];
        size_t known = ids.names.count, id = name_index_add(&ids.names, name);
        char stem[ID_BYTES];
        ids.of_row[row] = id;
        if (id < known || !gene_label_stem(name, strlen(name), stem))
            continue;
        known = ids.stems.count;
        size_t at = name_index_add(&ids.stems, arena_copy(memory, stem));
        ids.next[id] = at < known ? ids.first[at] : NO_INDEX;
        ids.first[at] = id;
    }
    return ids;
}

size_t gene_ids_find(const GeneIds *ids, const char *text, size_t length) {
    char stem[ID_BYTES];
    size_t at = gene_label_stem(text, length, stem) ? name_index_find(&ids->stems, stem) : NO_INDEX;
    return at == NO_INDEX ? NO_INDEX : ids->first[at];
}
