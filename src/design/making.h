/* A design while its facts are gathered. */
#pragma once

#include "src/design/design.h"
#include "src/names/infer.h"
#include "src/names/pattern.h"

/* What a design's guesses leave in doubt. */
typedef struct {
    Readings readings;  /* without their words */
    const char *oddity; /* of the reading of the names that was taken; may be NULL */
} Offers;

typedef struct {
    Table *table;
    Design *design;
    const char *const *options;
    const NamePattern *pattern; /* of --names; may be NULL */
    Moment *moments;
    const char **spellings; /* where each time stands, for messages */
    NamesShow known;        /* which facts the samples have so far */
    bool inferred;
    Offers *offers;
    Arena *scratch;
} Making;
