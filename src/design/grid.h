/* How many samples each condition has at each time. */
#pragma once

#include "src/base/arena.h"
#include "src/base/number.h"
#include "src/design/design.h"

/* Of the included samples of any design, even an unclear one. */
typedef struct {
    size_t condition_count, time_count;
    const char **conditions;   /* in the sheet's order; "" for samples without one */
    double *times;             /* ascending; a last NaN for samples without one */
    const char **time_labels;  /* of each time; NULL where it is shown as a number */
    const size_t *first_lanes; /* see libraries.h */
    size_t *cells; /* each sample's condition × time_count + time; NO_INDEX if excluded */
    size_t sample_count;
} DesignGrid;

/* False if memory ran out. */
MUST_CHECK bool design_grid(const Design *design, DesignGrid *grid, Arena *memory);

/* As dataset_time_label does for the screen; "?" for no time. */
const char *design_grid_time(const DesignGrid *grid, size_t time, NumberText *room);
/* The same for one sample, with "-" for none. */
const char *sample_time_label(const SampleFacts *facts, NumberText *room);

/* Fills `counts` with one condition's number of samples at each time. Lanes count as one. */
void design_grid_row(const DesignGrid *grid, size_t condition, size_t *counts);

/* The design's samples by their place in the sheet; NULL if memory ran out. */
const SampleFacts **design_in_order(const Design *design, Arena *memory);
