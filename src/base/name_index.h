/* Numbers distinct strings in the order in which they are first seen. */
#pragma once

#include "src/base/arena.h"

/* Start one as {.memory = arena}. It borrows its strings. A lack of memory shows in the arena. */
typedef struct {
    Arena *memory;
    const char **names;
    size_t count;
    uint32_t *slots; /* 1 + the name's number; 0 where free */
    size_t slot_count;
} NameIndex;

/* Makes room for `count` names at once. */
bool name_index_reserve(NameIndex *index, size_t count);
/* The name's number, which is the old `count` if it is new; 0 when memory ran out. */
size_t name_index_add(NameIndex *index, const char *name);
/* NO_INDEX where it is absent. */
size_t name_index_find(const NameIndex *index, const char *name);

/* As name_index_add, where a new name is first copied to the index's memory. */
size_t name_index_add_copy(NameIndex *index, const char *name);

/* Renames the second and later of equal names to "name (2)", "name (3)". Returns how many. */
size_t names_make_distinct(const char **names, size_t count, Arena *memory);

/* The items of "a, b,c", trimmed. */
const char **names_split(const char *list, char separator, size_t *count, Arena *memory);
