/* The Patterns view's table, and the heat map whose rows line up with it. */
#pragma once

#include "src/stages/ranking/patterns.h"
#include "ui/tui/widgets/gene_table.h"

#define NO_GENES "No gene passes the filter."

/* What the columns read. It must outlast them. */
typedef struct {
    const Patterns *patterns;
    size_t near; /* a row near those that will be drawn */
} PatternRows;

/* NO_INDEX where the gene is not listed. */
size_t pattern_row_of(const PatternRows *rows, size_t gene);

GeneColumns pattern_columns(App *app, const PatternRows *rows);

/* Cuts the table and the heat map off the left of the area, and leaves it what they do not need. */
void draw_table_with_heat(App *app, Rect *area, GeneColumns columns, const Patterns *patterns);
