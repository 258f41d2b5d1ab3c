/* Writing characters and labels into a canvas. Whatever falls outside it is dropped. */
#pragma once

#include "plots/canvas/cells.h"
#include "plots/description/figure.h"
#include "src/base/text.h"

typedef struct {
    Canvas *canvas;
    CanvasOptions options;
    Arena *scratch;
} Pen;

/* Text that is safe to show: an entry a cell, with 0 after a wide character. */
typedef struct {
    uint32_t *cells;
    size_t width;
} Label;

/* Empty for NULL. */
Label pen_label(const Pen *pen, const char *string);

void pen_put(const Pen *pen, size_t column, size_t row, CanvasCell cell);
/* Writes at most `room` cells, ending in an ellipsis if it is cut, and returns how many. */
size_t pen_write(const Pen *pen, size_t column, size_t row, Label label, size_t room,
                 CanvasCell look);

static inline uint32_t pen_glyph(const Pen *pen, uint32_t unicode, char ascii) {
    return pen->options.ascii ? (uint32_t)ascii : unicode;
}

/* a - b, or 0. */
static inline size_t minus(size_t a, size_t b) {
    return a > b ? a - b : 0;
}

#define PLAIN ((CanvasCell){0})
#define DIM ((CanvasCell){.dim = true})
#define BOLD ((CanvasCell){.bold = true})

static inline CanvasCell dim_glyph(uint32_t code_point) {
    return (CanvasCell){.code_point = code_point, .dim = true};
}

static inline CanvasCell look_of(Style style) {
    return (CanvasCell){.colour = (uint8_t)style.colour,
                        .bold = style.weight == WEIGHT_BOLD,
                        .dim = style.weight == WEIGHT_FAINT};
}
