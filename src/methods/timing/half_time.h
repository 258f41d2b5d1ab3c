/* When a gene responds: the time at which its fitted change first reaches half of its largest. */
#pragma once

#include "src/methods/linear/fit.h"

/* A weighted sum of the conditions' fitted means, followed over time. */
typedef struct {
    const double *weights; /* one a condition */
    size_t baseline;       /* the time that it starts from and is taken less, or NO_INDEX */
} Course;

/* One a gene; NaN where it is flat, or its values do not fix the model. */
typedef struct {
    double *time;
    double *largest; /* the change that is halved, with its sign */
} HalfTimes;

/* Means are joined by straight lines, and a spline is followed along its curve. */
MUST_CHECK bool half_times(const LinearFit *fit, Course course, HalfTimes *half, Context *context);
