/* Finishing a file's name from its first letters. */
#pragma once

#include "src/base/text.h"

typedef struct {
    Text addition; /* what all the matching names go on with; a folder's ends with a slash */
    Text choices;  /* where several match, some of them */
    size_t count;
} Completion;

/* The caller frees both texts. */
Completion complete_path(const char *typed);
