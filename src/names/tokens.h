/* A name such as "wt_30min_r2" as its words and numbers. */
#pragma once

#include "src/base/arena.h"

enum { MOST_TOKENS = 32 };

typedef struct {
    const char *text; /* points into the name */
    size_t length;
    double value; /* NaN for a word */
    bool is_number;
    bool is_clock;  /* "1:30", whose value is 1.5 */
    bool is_amount; /* for the caller: the number of "10uM" or of "R848" */
    bool glued;     /* nothing stands between it and the token before */
    bool taken;     /* for the caller: it has been given a meaning */
} Token;

/* Returns how many. With `last_dot_separates`, "t30.1" ends in the numbers 30 and 1. */
size_t name_tokens(const char *name, bool last_dot_separates, Token tokens[MOST_TOKENS]);

/* Whether the token is one of the space-separated, lower-case `words`. */
bool token_is(const Token *token, const char *words);
/* The same for any one word of a name. */
bool has_word(const char *name, const char *words);

/* A sample's or a file's name without its folders, its extensions and the X that R puts before a
 * digit. */
const char *name_stem(const char *name, Arena *memory);
/* The same with its folders. */
const char *name_without_extensions(const char *name, Arena *memory);
