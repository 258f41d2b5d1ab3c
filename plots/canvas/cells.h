/* A canvas, and the character cells that it is made of. */
#pragma once

#include "src/base/attributes.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t code_point; /* safe to print; 0 in the cell that a wide character spills into */
    uint8_t colour;      /* a Colour */
    bool bold, dim;
    bool inverse; /* the colour is the background: only in heat maps, never when monochrome */
} CanvasCell;

typedef struct {
    size_t width, height; /* any size, 0 too */
    bool ascii;           /* else braille and box drawing */
    bool monochrome;      /* the caller will show no colours, so heat maps use characters */
} CanvasOptions;

typedef struct {
    size_t width, height;
    CanvasCell *cells; /* by row, from the top */
    /* The cells that hold the data. The x axis runs along the row below them. */
    size_t plot_left, plot_top, plot_width, plot_height;
    double x_low, x_high; /* at the left and right edges */
    bool x_log;
} Canvas;

static inline const CanvasCell *canvas_cell(const Canvas *canvas, size_t column, size_t row) {
    return &canvas->cells[row * canvas->width + column];
}

/* The cell, of `count`, that holds a share of the way from the first to the last. */
static inline size_t cell_of_share(double share, size_t count) {
    return share > 0 ? min_size((size_t)(fmin(share, 1) * (double)count + 1e-9), count - 1) : 0;
}
