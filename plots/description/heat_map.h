/* A grid of values, drawn as colours. */
#pragma once

#include "plots/description/colour.h"
#include "src/base/context.h"

/* values[row × column_count + column]. Row 0 is a heat map's top row. */
typedef struct {
    size_t row_count, column_count;
    const double *values;
} ValueGrid;

typedef enum {
    BAR_OF_CONDITIONS, /* in their own colours; a line parts their columns */
    BAR_OF_TIMES,      /* from light to dark; they name the columns, if nothing else does */
    BAR_OF_LABELS,
} BarKind;

/* An annotation bar: it gives each column, or each row, a level. */
typedef struct {
    const char *name;
    BarKind kind;
    size_t level_count; /* 0 where there is no bar */
    const char *const *level_names;
    const size_t *level_of; /* NO_INDEX for none */
    const Colour *colours;  /* one a level, for conditions */
} HeatBar;

/* Where the run of equal levels that starts at `begin` ends, among `count`. */
size_t bar_run_end(const HeatBar *bar, size_t begin, size_t count);
size_t bar_run_count(const HeatBar *bar, size_t count);

typedef struct {
    ValueGrid grid;
    const char *const *row_names, *const *column_names; /* NULL for none */
    bool diverging;                                     /* about 0 */
    double low, high;                                   /* of the colour scale; equal to fit */
    const char *scale_label;
    const size_t *row_breaks; /* rows that start a new group, ascending */
    size_t row_break_count;
    const char *const *group_names; /* one more than the breaks; for gnuplot */
    const HeatBar *column_bars;
    size_t column_bar_count;
    HeatBar row_bar; /* for gnuplot */
    /* Laid out as the values: the tiles that bear ▲ or ▼, by their sign. NULL for none. */
    const bool *marks;
    /* A few letters after each row, which are never cut. Not with a row bar; NULL for none. */
    const char *const *row_notes;
    bool keeps_rows_apart; /* where cells are too few, the last rows go, and none are averaged */
} HeatMap;

/* A copy that borrows nothing. NULL if memory runs out. */
const HeatMap *heat_map_copy(HeatMap map, Arena *memory);
