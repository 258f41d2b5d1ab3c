/* Weighs the usual reading of the sample names against the others that are plausible. */
#pragma once

#include "src/names/infer.h"

#define NAMES_AS_GUESSED "auto"

typedef struct {
    const char *pattern; /* for --names */
    const char *reasons;
    bool is_close;
} NameReading;

enum { MOST_NAME_READINGS = 4 };

typedef struct {
    Inference taken;
    NameReading readings[MOST_NAME_READINGS]; /* if `taken` shows a design, it is the first */
    size_t count;
    const char *oddity;   /* of the one taken, in words; NULL if there is none */
    const char *baseline; /* a condition that was taken for time 0 of the only other; or NULL */
} NameVerdict;

/* `files` is as in infer_from_names. False if memory ran out. */
MUST_CHECK bool names_judge(const char *const *names, const char *const *files, size_t count,
                            NameVerdict *verdict, Arena *memory);

bool verdict_is_doubtful(const NameVerdict *verdict);
