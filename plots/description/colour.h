/* The palette of every plot: Okabe and Ito's colour-blind-safe set, and two ramps for heat maps. */
#pragma once

#include "src/base/attributes.h"

enum { RAMP_STEPS = 9, SERIES_COLOURS = 7 };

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
    COLOUR_COUNT = COLOUR_DIVERGING + RAMP_STEPS,
} Colour;

/* 0xRRGGBB. */
uint32_t colour_rgb(Colour colour);

/* The number of the nearest colour in a terminal that has `colour_count` of them (8 or more), or
 * -1 for the terminal's own text colour. */
int colour_in_terminal(Colour colour, int colour_count);
