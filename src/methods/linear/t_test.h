/* Signed tests of any weighted sums of a fit's coefficients. */
#pragma once

#include "src/methods/linear/time_noise.h"

typedef struct {
    size_t count;
    const double *rows;  /* each with the model's columns, and entries of order 1 */
    const double *nulls; /* what each is tested against, and taken less */
    /* Where each has a noise of its own, as that of its time: the noises, and which is whose. Else
     * NULL. */
    const TimeNoise *noise;
    const size_t *times;
} ContrastMatrix;

/* Each array is by gene and then contrast, with NaN where the gene's values do not tell. */
typedef struct {
    double *estimate, *low, *high; /* the last two bound a 95% interval */
    double *t, *p_values;          /* two-sided */
    double *errors, *df;           /* standard ones, and their degrees of freedom */
} TTests;

MUST_CHECK bool t_tests(const ModeratedFit *moderated, ContrastMatrix contrasts, TTests *tests,
                        Context *context);

/* Of a 95% interval, in standard errors. */
double half_width(double df);
