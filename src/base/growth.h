/* Arrays in an arena that grow by one item at a time. */
#pragma once

#include "src/base/arena.h"

/* The array, which starts as NULL, with room for the item at `count`. One whose length has just
 * reached a power of two gets room for as many again. NULL if memory ran out. */
static inline void *with_room(Arena *memory, void *array, size_t count, size_t size) {
    return count & (count - 1) ? array : arena_resize(memory, array, 2 * count + 1, size);
}
