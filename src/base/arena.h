/* A set of allocations that are freed together. Start one as {0}. Not thread-safe. */
#pragma once

#include "src/base/attributes.h"

#include <stdarg.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    ArenaBlock *blocks;
    char *text_next; /* short strings share blocks */
    size_t text_room;
    bool failed; /* stays set, so that several allocations need one check */
} Arena;

/* Frees the arena when it goes out of scope. */
#define AUTO_ARENA __attribute__((cleanup(arena_free)))

/* Zeroed memory, or NULL with `failed` set. A count of 0 still gives a pointer. */
void *arena_alloc(Arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, type, count) ((type *)arena_alloc(arena, count, sizeof(type)))

/* Grows or shrinks an array from arena_alloc (or NULL). New room is not zeroed. On failure the
 * old array stays valid and the result is NULL. */
MUST_CHECK void *arena_resize(Arena *arena, void *array, size_t count, size_t size);

/* Strings owned by the arena. On failure these return "" and set `failed`. */
const char *arena_copy_bytes(Arena *arena, const char *bytes, size_t length);
const char *arena_copy(Arena *arena, const char *string);
const char *arena_copy_trimmed(Arena *arena, const char *bytes, size_t length); /* of blanks */
PRINTF_LIKE(2, 3) const char *arena_printf(Arena *arena, const char *format, ...);
PRINTF_LIKE(2, 0) const char *arena_vprintf(Arena *arena, const char *format, va_list arguments);

/* As arena_copy, for a string or an array of strings that may be NULL, which stays NULL. */
const char *arena_copy_or_null(Arena *arena, const char *string);
const char **arena_copy_strings(Arena *arena, const char *const *strings, size_t count);

/* Moves all that `other` holds into the arena, and leaves it empty. */
void arena_adopt(Arena *arena, Arena *other);

/* Frees everything; the arena can then be used again. */
void arena_free(Arena *arena);
