/* What turning a knob would do: a result of the method at each of a range of its values, with every
 * other setting as it is. */
#pragma once

#include "src/cache/run.h"

enum { MOST_CURVE_POINTS = 64, MOST_CURVE_LINES = 2 };

/* Plain data, whose texts are constants. It has no points where the knob can be set to nothing that
 * gives a result. */
typedef struct {
    const char *names[MOST_CURVE_LINES]; /* of what is counted; the second may be NULL */
    bool is_logarithmic;                 /* in the knob's values */
    size_t count;
    double values[MOST_CURVE_POINTS];
    double results[MOST_CURVE_LINES][MOST_CURVE_POINTS]; /* NaN where there is none */
} KnobCurve;

/* A stage that gives a KnobCurve, or NULL for a knob that has none. */
const Stage *knob_curve_stage(ParameterId knob);

/* How many genes are more likely changed than not. */
size_t count_positive_odds(const double *log_odds, size_t genes);
