/* What a script draws on. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The page, in points of 1/72 inch, or in cells for the text terminal. */
typedef struct {
    double width, height;
    size_t columns, rows; /* of panels */
    bool is_text;
    bool is_svg;
    bool is_x11; /* it has one font, of ASCII alone, and small markers vanish in it */
} Paper;

enum { FONT_POINTS = 10 };
#define FONT_NAME "sans-serif"
