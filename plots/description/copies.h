/* Copies, so that a figure borrows nothing. NULL stays NULL. */
#pragma once

#include "src/base/context.h"

/* An empty string becomes NULL, so that renderers have one case of "no text". */
const char *copy_string(Arena *memory, const char *string);
double *copy_numbers(Arena *memory, const double *numbers, size_t count);
const char *const *copy_strings(Arena *memory, const char *const *strings, size_t count);
