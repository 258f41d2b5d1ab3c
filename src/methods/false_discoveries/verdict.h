/* What the estimates come to, and how far to believe it. */
#pragma once

#include "src/methods/false_discoveries/discoveries.h"

/* The adjusted estimate in a sentence or two, which fit two lines of 80 columns. */
const char *discoveries_sentence(const Discoveries *found, Arena *memory);

/* "49 genes are lower in wt than in mut, about 31 by chance". It quotes users' text. */
const char *discoveries_in_brief(const Discoveries *found, Arena *memory);

/* Warns where the adjusted estimate is not firm, and notes the paper's that are unsound. */
void discoveries_warn(const Discoveries *found, Context *context);
