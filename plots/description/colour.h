/* The palette of every plot: Okabe and Ito's colour-blind-safe set, and two ramps for heat maps. */
#pragma once

#include "src/base/attributes.h"

enum { RAMP_STEPS = 9, SERIES_COLOURS = 7, CONDITION_COLOURS = 5 * SERIES_COLOURS };

typedef enum {
    COLOUR_INK, /* black on paper, the terminal's own text colour on screen */
    COLOUR_BLUE,
    COLOUR_VERMILION,
    COLOUR_GREEN,
    COLOUR_ORANGE,
    COLOUR_PURPLE,
    COLOUR_SKY,
    COLOUR_OLIVE,
    COLOUR_GREY,
    COLOUR_SEQUENTIAL,                                 /* the first of RAMP_STEPS, low to high */
    COLOUR_DIVERGING = COLOUR_SEQUENTIAL + RAMP_STEPS, /* likewise: blue, white, red */
    /* The first of CONDITION_COLOURS. They are the series' colours, unless the user chose. */
    COLOUR_CONDITION = COLOUR_DIVERGING + RAMP_STEPS,
    COLOUR_COUNT = COLOUR_CONDITION + CONDITION_COLOURS,
} Colour;

/* The colours that the user chose for conditions. All zero has none. */
typedef struct {
    bool is_chosen[CONDITION_COLOURS];
    uint32_t rgb[CONDITION_COLOURS];
} ConditionPalette;

/* Of the design's `place`-th condition. */
Colour colour_of_place(size_t place);
/* The series' colour that a condition's stands for; any other is itself. */
Colour usual_colour(Colour colour);

/* 0xRRGGBB. The second is for a colour that may be a condition's. */
uint32_t colour_rgb(Colour colour);
uint32_t palette_rgb(const ConditionPalette *palette, Colour colour);

/* The number of the nearest colour in a terminal that has `colour_count` of them (8 or more), or
 * -1 for the terminal's own text colour. */
int colour_in_terminal(const ConditionPalette *palette, Colour colour, int colour_count);
