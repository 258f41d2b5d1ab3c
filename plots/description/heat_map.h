/* A grid of values, drawn as colours. */
#pragma once

#include "plots/description/colour.h"
#include "src/base/context.h"

/* values[row × column_count + column]. Row 0 is a heat map's top row. */
typedef struct {
    size_t row_count, column_count;
    const double *values;
} ValueGrid;

typedef struct {
    ValueGrid grid;
    const char *const *row_names, *const *column_names; /* NULL for none */
    bool diverging;                                     /* about 0 */
    double low, high;                                   /* of the colour scale; equal to fit */
    const char *scale_label;
    const size_t *row_breaks; /* rows that start a new group, ascending */
    size_t row_break_count;
    const char *const *group_names; /* one more than the breaks; for gnuplot, if no row is named */
} HeatMap;

/* A copy that borrows nothing. NULL if memory runs out. */
const HeatMap *heat_map_copy(HeatMap map, Arena *memory);
