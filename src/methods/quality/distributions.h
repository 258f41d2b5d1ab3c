/* How each sample's values are spread, and how many it lacks. */
#pragma once

#include "src/dataset/dataset.h"

typedef enum {
    POINT_LOW,
    POINT_LOWER_QUARTILE,
    POINT_MEDIAN,
    POINT_UPPER_QUARTILE,
    POINT_HIGH,
    POINT_COUNT
} SpreadPoint;

typedef struct {
    double *points[POINT_COUNT]; /* one a sample: its 5, 25, 50, 75 and 95% points; NaN without
                                    values */
    double *missing;             /* one a sample: its number of missing values */
    size_t missing_total, incomplete_genes;
} Distributions;

MUST_CHECK bool sample_distributions(const Dataset *data, Distributions *result, Context *context);
