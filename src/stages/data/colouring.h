/* The groups by which the samples of the PCA are told apart. */
#pragma once

#include "src/stages/data/checks.h"

enum { MOST_COLOUR_GROUPS = 26 };

typedef struct {
    const char *by;   /* "condition", or a column's name */
    List groups;      /* many numbers are put in ranges; the last of many texts is all the rest */
    size_t *group_of; /* each sample of the data set */
    bool was_chosen;
} Colouring;

extern const Stage colouring_stage; /* Colouring */

/* What --colour-by can be for these samples. The first is the default. */
List colouring_choices(const Design *design, Context *context);
