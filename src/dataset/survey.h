/* What the included samples' values are like before any transform. */
#pragma once

#include "src/dataset/dataset.h"

/* Above this, values are not logarithms: 2^50 is beyond any instrument. */
#define LARGEST_LOGARITHM 50.0

typedef struct {
    /* From rows spread evenly over the table. */
    double low, lower_quartile, median, upper_quartile, high; /* low and high: 1% and 99% */
    bool whole;
    bool partly_whole; /* far more are whole than rounding would leave, as in estimated counts */

    /* From every value. */
    size_t present, negatives, zeros, past_logarithms;
    double least, most, second_most; /* the last is below `most`, or -infinity */
    double *totals;                  /* one a sample */
} ValueSurvey;

/* The totals are in `memory`. */
MUST_CHECK bool survey_values(const Dataset *data, ValueSurvey *survey, Arena *memory,
                              Context *context);

/* The i-th of `wanted` rows that are spread evenly over `count`. */
static inline size_t spread_row(size_t i, size_t wanted, size_t count) {
    return (2 * i + 1) * count / (2 * wanted);
}
