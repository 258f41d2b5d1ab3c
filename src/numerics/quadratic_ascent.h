/* The maximum of a smooth function of two bounded variables, by Newton's method in a trust region.
 * It is for a sum over many items that has no gradient, and is cheaper at several points at once:
 * it takes a third of the evaluations that maximize.h would. */
#pragma once

#include "src/base/context.h"

enum { STENCIL_POINTS = 6 };

typedef struct {
    double at[2];
} PlanePoint;

typedef struct {
    PlanePoint low, high; /* equal to hold a variable fixed */
    /* Sets a value for each point; they lie up to 0.002 above the bounds. False, with the reason in
     * the context, to give up. */
    bool (*evaluate)(void *user_data, const PlanePoint *points, double *values, Context *context);
    void *user_data;
    double tolerance; /* a step that promises less than this is the last */
} Surface;

/* Climbs from `point`, in steps of at most 1 in each variable. */
MUST_CHECK bool quadratic_ascent(const Surface *surface, PlanePoint *point, Context *context);
