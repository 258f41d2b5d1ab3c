/* The matrix L of the null hypothesis Lμ = 0, where μ has an entry for each time. */
#pragma once

#include "src/base/context.h"

/* No rows stand for the identity. */
typedef struct {
    size_t rows, columns;
    const double *weights; /* row-major */
} Contrast;

/* Reads "1,0,0; 0,1,-1": semicolons separate the rows, commas or spaces the weights, which may be
 * fractions such as 1/3. NULL and "" give the identity. */
MUST_CHECK bool contrast_parse(const char *text, Contrast *contrast, Context *context);

static inline const double *contrast_row(const Contrast *contrast, size_t row) {
    return contrast->weights + row * contrast->columns;
}
