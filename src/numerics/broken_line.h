/* A trend of y in x: the broken line through the means of equal-sized bins of x, flat beyond its
 * ends. */
#pragma once

#include "src/base/context.h"

enum { MOST_LINE_BINS = 30 };

typedef struct {
    size_t count;
    double x[MOST_LINE_BINS], y[MOST_LINE_BINS];
} BrokenLine;

/* Takes fewer than `bins` where one would hold under 200 points. A point whose x is NaN is passed
 * over; there must be one that is not. */
MUST_CHECK bool broken_line_fit(const double *x, const double *y, size_t count, size_t bins,
                                BrokenLine *line, Context *context);

double broken_line_at(const BrokenLine *line, double x);

/* Replaces each x by the line's value there. It is quickest where successive ones are close. */
void broken_line_apply(const BrokenLine *line, double *x, size_t count);
