/* The data's area as dots, two across and four down in each cell. */
#pragma once

#include "plots/canvas/pen.h"

/* A cell has one colour, so it shows only the dots of the highest rank that it was given. */
typedef enum {
    RANK_EMPTY,
    RANK_BACKDROP,
    RANK_FILL,
    RANK_FAINT,
    RANK_LINE,
    RANK_MARKER,
    RANK_RING
} Rank;

typedef struct {
    CanvasCell look; /* with a code point, that is drawn and not dots */
    Rank rank;
} Ink;

typedef struct {
    Ink ink;
    uint8_t pattern; /* bit 2 × row + column, from the top left */
} DotCell;

typedef struct {
    DotCell *cells;
    size_t columns, rows;
    double width, height; /* in dots */
} Dots;

/* In dots from the bottom left corner. */
typedef struct {
    double x, y;
} Point;

/* A line in the making, which keeps its place in the dash pattern. */
typedef struct {
    Ink ink;
    uint32_t dashes; /* a bit a dot, repeated */
    unsigned phase;
} Stroke;

Stroke stroke_of(Ink ink, Dash dash, bool ascii);

static inline bool dots_hold(const Dots *dots, Point point) {
    return point.x >= 0 && point.x <= dots->width && point.y >= 0 && point.y <= dots->height;
}

/* These draw what lies inside the area. */
void dots_point(const Dots *dots, Point point, const Ink *ink);
void dots_line(const Dots *dots, Point from, Point to, Stroke *stroke);
/* Every dot that the box touches; `sparse` leaves one in four. */
void dots_box(const Dots *dots, Point corner, Point opposite, bool sparse, const Ink *ink);

/* Copies the dots to the canvas's data area, as braille or as the nearest ASCII. */
void dots_show(const Dots *dots, const Pen *pen);
