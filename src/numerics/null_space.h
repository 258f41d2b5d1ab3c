/* The vectors that a matrix takes to 0. */
#pragma once

#include "src/base/context.h"

typedef struct {
    size_t count;
    double *vectors; /* a row each, as long as the matrix's */
} NullSpace;

/* By elimination, which overwrites the matrix, and costs little where that is sparse. Each vector
 * is 1 in a column of its own, where the others are 0. The entries should be of order 1. */
MUST_CHECK bool null_space(double *matrix, size_t rows, size_t columns, NullSpace *space,
                           Context *context);
