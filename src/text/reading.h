/* The ways in which a file could be read, where a guess was needed. */
#pragma once

#include "src/base/arena.h"
#include "src/text/load_options.h"

typedef struct {
    const char *words;   /* what it gives: "2 conditions (wt, ko), 3 times (0, 2, 4)" */
    const char *reasons; /* what speaks for it and against it */
    LoadOptionId option; /* with this value, it selects the reading and ends the doubt */
    const char *value;
    bool is_taken;
    bool is_close; /* warned of: a likely rival or, if it is taken, an odd reading */
} Reading;

/* Start one as {0}. It borrows its texts. A lack of memory shows in the arena. */
typedef struct {
    Reading *items;
    size_t count;
} Readings;

void readings_add(Readings *readings, Reading reading, Arena *memory);
bool readings_are_close(Readings readings);

/* As it is typed in a shell: --names '{condition}_{time}'. */
const char *reading_flag(const Reading *reading, Arena *memory);
