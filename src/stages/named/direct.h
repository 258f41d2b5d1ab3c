/* Whether two named questions have different answers is itself a question: the difference of their
 * contrasts. For one question in two conditions that is the interaction, and for two treatments
 * against one control, one treatment against the other. */
#pragma once

#include "src/stages/named/named.h"

typedef struct {
    size_t first, second;   /* among the named questions */
    NamedQuestion question; /* called "FIRST vs SECOND"; its flags are rank's */
    const char *words;      /* follow "genes"; NULL where there is no direct test */
    const char *why_none;   /* then a clause: "they ask different things" */
    size_t kept;            /* the named question that already asks it, or NO_INDEX */
} DirectTest;

typedef struct {
    NamedQuestions named;
    DirectTest *all; /* one for each pair: (0, 1), (0, 2), (1, 2), (0, 3), ... */
    size_t count;
} DirectTests;

extern const Stage direct_tests_stage; /* DirectTests; it fits nothing */

/* A sentence without its full stop: what the direct test asks and its flags, or why there is none.
 */
const char *direct_test_in_words(const DirectTest *test, NamedQuestions named, Arena *memory);
