/* Why a design cannot be used as it is. */
#pragma once

#include "src/base/arena.h"

typedef struct {
    const char *cause;
    const char *remedy; /* as the command line offers it; may be NULL */
} Doubt;

/* Borrows `remedy`, and formats the cause. Never NULL: a lack of memory shows in the arena. */
PRINTF_LIKE(3, 4) const Doubt *doubt_new(Arena *memory, const char *remedy, const char *cause, ...);

/* "cause; remedy", as it is printed and saved. NULL for no doubt. */
const char *doubt_text(const Doubt *doubt, Arena *memory);
/* The reverse, for a doubt that was saved. NULL for no text. */
const Doubt *doubt_from_text(const char *text, Arena *memory);
