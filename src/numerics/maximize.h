/* The maximum of a smooth function of a few variables, each between two bounds. */
#pragma once

#include "src/base/context.h"

enum { MOST_VARIABLES = 4 };

typedef struct {
    size_t count;
    double low[MOST_VARIABLES], high[MOST_VARIABLES]; /* equal to hold a variable fixed */
    /* Sets the value and the gradient at x. False, with the reason in the context, to give up. */
    bool (*evaluate)(void *user_data, const double *x, double *value, double *gradient,
                     Context *context);
    void *user_data;
    double tolerance; /* it stops once a step gains less than this */
} Objective;

/* Climbs from `x`, and leaves there the best point found, with its value. */
MUST_CHECK bool maximize(const Objective *objective, double *x, double *value, Context *context);
