#include "src/formats/set_file.h"

#include "src/base/text.h"

#include <string.h>

const GoAspect go_aspects[GO_ASPECT_COUNT] = {{"biological_process", "GO:BP"},
                                              {"molecular_function", "GO:MF"},
                                              {"cellular_component", "GO:CC"}};

void set_file_collect(SetFile *file, const char *name, Arena *memory) {
    file->collections = ARENA_NEW(memory, SetCollection, 1);
    if (!file->collections)
        return;
    name = arena_copy(memory, name);
    file->collections[0] = (SetCollection){name, file->name, 0, file->count, NULL};
    file->collection_count = 1;
    for (size_t i = 0; i < file->count; i++)
        file->sets[i].collection = name;
}

static size_t length_before(const char *name, size_t length, const char *ending) {
    size_t size = strlen(ending);
    return length > size && strncmp(name + length - size, ending, size) == 0 ? length - size
                                                                             : length;
}

const char *collection_of_file(const char *name, Arena *memory) {
    size_t length = length_before(name, strlen(name), ".gz");
    const char *dot = last_byte(name, length, '.');
    length = length_before(name, dot && dot > name ? (size_t)(dot - name) : length, ".sets");
    return arena_copy_bytes(memory, name, length);
}

const char *gene_names_in_brief(const GeneNames *names, Arena *memory) {
    const char *other = names->synonyms;
    size_t length = strcspn(other, "|");
    if (length == strlen(names->symbol) && strncmp(other, names->symbol, length) == 0)
        other += length + (other[length] == '|');
    return arena_printf(memory, "%s%s(%s%s%.*s)", names->symbol, *names->symbol ? " " : "",
                        names->id, *other ? ", " : "", (int)strcspn(other, "|"), other);
}
