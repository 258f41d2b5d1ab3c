/* The matrix L of the null hypothesis Lμ = 0. */
#pragma once

#include "src/base/context.h"

/* No rows stand for the identity. */
typedef struct {
    size_t rows, columns;
    const double *weights; /* row-major */
} Contrast;

/* Reads "1,0,0; 0,1,-1": semicolons separate the rows, commas or spaces the weights. NULL and ""
 * give the identity. */
MUST_CHECK bool contrast_parse(const char *text, Contrast *contrast, Context *context);
