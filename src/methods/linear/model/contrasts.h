/* What "the change at each time" means for a question: each time less the baseline, or the first
 * condition less another, or both. */
#pragma once

#include "src/methods/linear/model/model.h"
#include "src/methods/question.h"

/* One difference of conditions at one time. */
typedef struct {
    const char *name;      /* "wt − ko" */
    const double *weights; /* one a condition */
    size_t time;
    size_t baseline; /* the time whose difference is taken off, or NO_INDEX */
    double null_mean;
} TimeContrast;

typedef struct {
    TimeContrast *all; /* by difference, then time */
    size_t count, difference_count;
    size_t left_out;     /* that some condition has no samples or no curve for */
    const char *meaning; /* "each time less time 0" */
} TimeContrasts;

/* Without a named baseline, a question about change over time takes the first that it can. With
 * `curve` means, only times that were sampled are compared. */
MUST_CHECK bool contrasts_build(const Observations *observations, const Question *question,
                                CurveKind curve, TimeContrasts *contrasts, Context *context);

/* The contrast of `means`, which are by condition and then time. */
double contrast_of_means(const TimeContrast *contrast, const Observations *observations,
                         const double *means);

/* Adds to `row` the weights of the model's coefficients in the contrast. */
void contrast_add_row(const TimeContrast *contrast, const LinearModel *model, double *row);
