#include "src/base/name_index.h"

#include "src/base/text.h"

#include <string.h>

/* FNV-1a. */
static size_t hash_of(const char *name) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * 0x100000001B3U;
    return (size_t)(hash ^ hash >> 32);
}

static uint32_t *slot_of(const NameIndex *index, const char *name) {
    size_t mask = index->slot_count - 1, at = hash_of(name) & mask;
    while (index->slots[at] && strcmp(index->names[index->slots[at] - 1], name) != 0)
        at = (at + 1) & mask;
    return &index->slots[at];
}

bool name_index_reserve(NameIndex *index, size_t count) {
    if (2 * count <= index->slot_count)
        return true;
    size_t slot_count = 16;
    while (slot_count < 2 * count)
        slot_count *= 2;
    const char **names = arena_resize(index->memory, index->names, slot_count / 2, sizeof *names);
    if (!names)
        return false;
    index->names = names;
    uint32_t *slots = arena_resize(index->memory, index->slots, slot_count, sizeof *slots);
    if (!slots)
        return false;
    index->slots = memset(slots, 0, slot_count * sizeof *slots);
    index->slot_count = slot_count;
    for (size_t i = 0; i < index->count; i++)
        *slot_of(index, names[i]) = (uint32_t)i + 1;
    return true;
}

size_t name_index_add(NameIndex *index, const char *name) {
    if (!name_index_reserve(index, index->count + 1))
        return 0;
    uint32_t *slot = slot_of(index, name);
    if (*slot == 0) {
        index->names[index->count++] = name;
        *slot = (uint32_t)index->count;
    }
    return *slot - 1;
}

size_t name_index_find(const NameIndex *index, const char *name) {
    uint32_t slot = index->count > 0 ? *slot_of(index, name) : 0;
    return slot ? slot - 1 : NO_INDEX;
}

size_t name_index_add_copy(NameIndex *index, const char *name) {
    size_t number = name_index_find(index, name);
    return number != NO_INDEX ? number : name_index_add(index, arena_copy(index->memory, name));
}

size_t names_make_distinct(const char **names, size_t count, Arena *memory) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex taken = {.memory = &scratch};
    size_t *uses = ARENA_NEW(&scratch, size_t, count), renamed = 0;
    for (size_t i = 0; i < count; i++)
        name_index_add(&taken, names[i]);
    for (size_t i = 0; i < count && !scratch.failed && !memory->failed; i++) {
        const char *name = names[i];
        size_t *use = &uses[name_index_find(&taken, name)];
        if (++*use == 1)
            continue;
        names[i] = arena_printf(memory, "%s (%zu)", name, *use);
        while (name_index_find(&taken, names[i]) != NO_INDEX && !memory->failed)
            names[i] = arena_printf(memory, "%s (%zu)", name, ++*use);
        renamed++;
    }
    memory->failed |= scratch.failed;
    return renamed;
}

const char **names_split(const char *list, char separator, size_t *count, Arena *memory) {
    const char **items = ARENA_NEW(memory, const char *, strlen(list) + 1);
    *count = 0;
    while (items && *list) {
        list += strspn(list, " ");
        const char *stop = strchr(list, separator);
        size_t length = stop ? (size_t)(stop - list) : strlen(list), kept = length;
        while (kept > 0 && list[kept - 1] == ' ')
            kept--;
        if (kept > 0)
            items[(*count)++] = arena_copy_bytes(memory, list, kept);
        list += length + (stop != NULL);
    }
    return items;
}
