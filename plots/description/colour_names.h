/* Colours as users type them. */
#pragma once

#include "src/base/context.h"

/* A name, #RRGGBB or #RGB, in either case. The failure names --colours, and the names it takes. */
MUST_CHECK bool colour_parse(const char *typed, uint32_t *rgb, Context *context);

/* The colour's name, or else #rrggbb. */
const char *colour_in_words(uint32_t rgb, Arena *memory);
