/* The evidence for each of several rival guesses, and which of them wins. */
#pragma once

#include "src/base/arena.h"

enum { MOST_REASONS = 10 };

/* Start one as {0}. It borrows its reasons. */
typedef struct {
    int points;
    const char *reasons[MOST_REASONS];
    size_t reason_count;
} Evidence;

/* Does nothing unless the reason `holds`. */
void evidence_add(Evidence *evidence, bool holds, int points, const char *reason);
/* "this, and that" */
const char *evidence_words(const Evidence *evidence, Arena *memory);

/* The one with the most points; of equals, the first. */
size_t evidence_best(const Evidence *rivals, size_t count);

static inline bool evidence_is_close(const Evidence *loser, const Evidence *best) {
    return loser != best && loser->points > 0 && loser->points + 1 >= best->points;
}
