#include "src/formats/set_file.h"

void set_file_collect(SetFile *file, const char *name, Arena *memory) {
    file->collections = ARENA_NEW(memory, SetCollection, 1);
    if (!file->collections)
        return;
    name = arena_copy(memory, name);
    file->collections[0] = (SetCollection){name, file->name, 0, file->count};
    file->collection_count = 1;
    for (size_t i = 0; i < file->count; i++)
        file->sets[i].collection = name;
}
