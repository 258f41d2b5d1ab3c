/* A script that is being written, as each of its parts is handed it. */
#pragma once

#include "plots/description/colour.h"
#include "plots/gnuplot/paper.h"
#include "src/base/arena.h"
#include "src/base/text.h"

/* gnuplot 6 replays a page without its data, so they go first, each under its own name. */
typedef struct {
    Text text;
    size_t count;
} DataBlocks;

typedef struct {
    Text *script;
    DataBlocks *data;
    Paper paper;
    double line; /* the height of a line of text, in the paper's units */
    double gap;  /* a small space */
    Arena *scratch;
    ConditionPalette palette;
} Writer;

/* 0xRRGGBB, as the user chose it if it is a condition's. */
static inline unsigned writer_rgb(const Writer *writer, Colour colour) {
    return palette_rgb(&writer->palette, colour);
}

/* In the paper's units, from its bottom left corner. */
typedef struct {
    double left, bottom, right, top;
} Box;
