/* A colour for each named question's list, and one for the genes of two lists. */
#pragma once

#include "plots/description/colour.h"
#include "src/stages/ranking/overlap.h"

typedef struct {
    Colour of_question[MOST_NAMED_QUESTIONS], of_both;
} ListColours;

/* A question about one condition has its colour. Failing that, one about two has the first's. */
ListColours list_colours(const Overlap *overlap);
