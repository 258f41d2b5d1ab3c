#include "src/base/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_BLOCK_BYTES = 16384 };

struct ArenaBlock {
    ArenaBlock *next, *previous;
    max_align_t payload[];
};

/* The size of a block, or 0 where it would overflow. */
static size_t block_bytes(size_t count, size_t size) {
    if (size != 0 && count > (PTRDIFF_MAX - sizeof(ArenaBlock)) / size)
        return 0;
    return sizeof(ArenaBlock) + count * size;
}

static void *link_block(Arena *arena, ArenaBlock *block) {
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    if (block->next)
        block->next->previous = block;
    if (block->previous)
        block->previous->next = block;
    else
        arena->blocks = block;
    return block->payload;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t bytes = block_bytes(count, size);
    ArenaBlock *block = bytes ? calloc(1, bytes) : NULL;
    if (block)
        block->next = arena->blocks;
    return link_block(arena, block);
}

void *arena_resize(Arena *arena, void *array, size_t count, size_t size) {
    if (!array)
        return arena_alloc(arena, count, size);
    size_t bytes = block_bytes(count, size);
    void *block = (char *)array - offsetof(ArenaBlock, payload);
    return link_block(arena, bytes ? realloc(block, bytes) : NULL);
}

static char *reserve_text(Arena *arena, size_t bytes) {
    if (bytes > TEXT_BLOCK_BYTES / 4)
        return arena_alloc(arena, bytes, 1);
    if (bytes > arena->text_room) {
        char *block = arena_alloc(arena, TEXT_BLOCK_BYTES, 1);
        if (!block)
            return NULL;
        arena->text_next = block;
        arena->text_room = TEXT_BLOCK_BYTES;
    }
    char *room = arena->text_next;
    arena->text_next += bytes;
    arena->text_room -= bytes;
    return room;
}

const char *arena_copy_bytes(Arena *arena, const char *bytes, size_t length) {
    char *copy = length ? reserve_text(arena, length + 1) : NULL;
    if (!copy)
        return "";
    memcpy(copy, bytes, length);
    copy[length] = '\0';
    return copy;
}

const char *arena_copy_trimmed(Arena *arena, const char *bytes, size_t length) {
    for (; length > 0 && *bytes == ' '; length--)
        bytes++;
    while (length > 0 && bytes[length - 1] == ' ')
        length--;
    return arena_copy_bytes(arena, bytes, length);
}

const char *arena_copy(Arena *arena, const char *string) {
    return arena_copy_bytes(arena, string, strlen(string));
}

const char *arena_copy_or_null(Arena *arena, const char *string) {
    return string ? arena_copy(arena, string) : NULL;
}

const char **arena_copy_strings(Arena *arena, const char *const *strings, size_t count) {
    const char **copies = strings ? ARENA_NEW(arena, const char *, count) : NULL;
    for (size_t i = 0; copies && i < count; i++)
        copies[i] = arena_copy(arena, strings[i]);
    return copies;
}

const char *arena_vprintf(Arena *arena, const char *format, va_list arguments) {
    char *formatted = NULL;
    int length = vasprintf(&formatted, format, arguments);
    if (length < 0) {
        arena->failed = true;
        return "";
    }
    const char *copy = arena_copy_bytes(arena, formatted, (size_t)length);
    free(formatted);
    return copy;
}

const char *arena_printf(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *string = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return string;
}

void arena_adopt(Arena *arena, Arena *other) {
    for (ArenaBlock *block = other->blocks, *next; block; block = next) {
        next = block->next;
        *block = (ArenaBlock){.next = arena->blocks};
        link_block(arena, block);
    }
    *other = (Arena){0};
}

void arena_free(Arena *arena) {
    for (ArenaBlock *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (Arena){0};
}
