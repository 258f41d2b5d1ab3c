#include "plots/description/copies.h"

#include <string.h>

const char *copy_string(Arena *memory, const char *string) {
    return string && *string ? arena_copy(memory, string) : NULL;
}

double *copy_numbers(Arena *memory, const double *numbers, size_t count) {
    double *copy = numbers ? arena_resize(memory, NULL, count, sizeof(double)) : NULL;
    if (copy)
        memcpy(copy, numbers, count * sizeof(double));
    return copy;
}

const char *const *copy_strings(Arena *memory, const char *const *strings, size_t count) {
    const char **copy = strings ? ARENA_NEW(memory, const char *, count) : NULL;
    for (size_t i = 0; copy && i < count; i++)
        copy[i] = arena_copy(memory, strings[i] ? strings[i] : "");
    return copy;
}
