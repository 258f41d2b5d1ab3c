/* What "the change at each time" means for a question: each time less the baseline or the time
 * before, or the first condition less another, or both. */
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

/* Whether every condition with a weight has a mean at that time. NULL weighs them all. */
bool can_compare(const Observations *observations, const double *weights, CurveKind curve,
                 size_t time);

static inline size_t difference_count(const Question *question) {
    return question->difference.weights ? 1 : max_size(question->condition_count - 1, 1);
}

/* The weights of the conditions in one of those: the question's own, or the first condition less
 * condition `index` + 1, or condition `index` less the control, or the one condition itself. NULL
 * where memory ran out. */
const double *difference_weights(const Observations *observations, const Question *question,
                                 size_t index, Context *context);

/* All of them: "wt − ko", or "the mean". */
const char *differences_in_words(const Observations *observations, const Question *question,
                                 Context *context);

/* The contrast of `means`, which are by condition and then time. */
double contrast_of_means(const TimeContrast *contrast, const Observations *observations,
                         const double *means);

/* Adds to `row` the weights of the model's coefficients in the contrast. */
void contrast_add_row(const TimeContrast *contrast, const LinearModel *model, double *row);
