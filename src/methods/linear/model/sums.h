/* The questions whose change is at no one time: a trend, an average, the user's weights, a trait.
 */
#pragma once

#include "src/methods/linear/model/model.h"
#include "src/methods/question.h"

/* The weights of the model's times. There are no rows where the question tests each time or step.
 * Refuses weights that these samples cannot give a value to. */
MUST_CHECK bool time_sums(const LinearModel *model, const Question *question, Contrast *sums,
                          Context *context);

/* Each sum of each difference, or a trait's effect, as weights of the model's coefficients. */
typedef struct {
    size_t count;
    double *rows;
    double *nulls;       /* what each is taken less */
    const char *meaning; /* "sx − asx, averaged over their shared times" */
} SummedChanges;

/* For a question that spans times, with its time_sums. */
MUST_CHECK bool summed_changes(const LinearModel *model, const Question *question, Contrast sums,
                               SummedChanges *changes, Context *context);

/* What a change is divided by to give a slope: the range of the times, of a followed column, or
 * both. NaN where the question has no slope. */
double slope_divisor(const LinearModel *model, const Question *question);
