/* The numbers of a heat map, with the label that says what they are. */
#pragma once

#include "src/methods/patterns/profiles.h"

/* Each in the order of its parameter's choices. */
typedef enum { COLUMNS_AUTO, COLUMNS_CONDITIONS, COLUMNS_SAMPLES, COLUMNS_DIFFERENCE } HeatLayout;
typedef enum { HEAT_CHANGE, HEAT_SHAPE, HEAT_BASELINE } HeatValues;

typedef struct {
    HeatLayout layout; /* not COLUMNS_AUTO; a difference needs two conditions */
    HeatValues values;
    size_t baseline; /* among the subset's times, for HEAT_BASELINE */
} HeatChoice;

typedef struct {
    size_t condition, time; /* among the subset's; the first condition for a difference */
    size_t sample;          /* of the data set; NO_INDEX in a column of means */
} HeatColumn;

typedef struct {
    HeatLayout layout;
    Profiler means; /* makes the columns of means */
    /* By condition, then time. A time at which a condition has no sample has none, and the samples
     * of a shared baseline come once. */
    HeatColumn *columns;
    size_t column_count;
    double *values; /* a row a gene; NaN where it has none */
    double limit;   /* where the colours saturate */
    const char *label;
} Heat;

/* The question takes no part in the values, but for this: scaled to one size, and laid out as the
 * shapes are, they are those shapes. */
MUST_CHECK bool heat_build(const Profiler *shapes, HeatChoice choice, const size_t *genes,
                           size_t count, Heat *heat, Context *context);
