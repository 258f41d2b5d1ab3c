/* The periods that a search tries, and what trying them all does to a p-value. */
#pragma once

#include "src/methods/linear/model/curve.h"

typedef struct {
    size_t count;
    double *periods; /* ascending, and round enough to be typed back */
} PeriodGrid;

/* About evenly spaced in frequency. Refuses periods that these times cannot tell apart. */
MUST_CHECK bool period_grid(const Observations *observations, PeriodRange range, PeriodGrid *grid,
                            Context *context);

/* How far a cosine turns, in radians at a typical time, from one end of the range to the other. */
double search_length(const Observations *observations, PeriodRange range);

/* ln P(the largest F over a search of that length exceeds f), by the expected number of crossings
 * (Davies 2002; Baluev 2008). `df2` may be infinite. */
double searched_log_p(double length, double f, double df1, double df2);
