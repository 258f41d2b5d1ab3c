/* --colours: a colour for each condition, by name or in the order of the whole design. */
#pragma once

#include "plots/description/colour.h"
#include "src/base/list.h"
#include "src/cache/settings.h"

typedef struct {
    ConditionPalette palette;
    List conditions; /* of the design, at their places */
    /* Why an item gave no condition its colour, with a remedy; else NULL. The design may have been
     * edited since the colours were chosen, so that is no failure. */
    const char *unused;
    bool is_in_order; /* some colour came without a name */
} ChosenColours;

/* Fails on what is no colour. */
MUST_CHECK bool chosen_colours(const Settings *settings, ChosenColours *chosen, Context *context);

/* As a value of --colours that names each condition; NULL if none has a chosen colour. */
const char *chosen_colours_text(const ChosenColours *chosen, Arena *memory);
