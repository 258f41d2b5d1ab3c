/* A question as a null hypothesis: the smaller model in which its contrast is 0.
 *
 * Whatever the conditions have in common may follow any curve. Each tested difference between them
 * (with one condition, its own mean) may follow only the shapes that the contrast over time takes
 * to 0: none where each time is tested, and a constant where each step is. Under a trait, the null
 * is simply the model without that term. */
#pragma once

#include "src/methods/linear/model/model.h"
#include "src/methods/question.h"

typedef struct {
    double *at_times; /* in a tested difference */
    double in_all;    /* in every condition, where they share a baseline */
} FreeShape;

typedef struct {
    Question question;
    Contrast sums; /* its time_sums */
    FreeShape *shapes;
    size_t shape_count;
    Terms null;
} Hypothesis;

/* The question is about the model's conditions. */
MUST_CHECK bool hypothesis_build(const LinearModel *model, const Question *question,
                                 Hypothesis *hypothesis, Context *context);

/* After a covariate was added to the model. An earlier copy stays as it was. */
MUST_CHECK bool hypothesis_update(const LinearModel *model, Hypothesis *hypothesis,
                                  Context *context);
