/* The differences that a sheet with two condition columns invites. */
#pragma once

#include "src/methods/linear/model/observations.h"
#include "src/methods/question.h"

typedef struct {
    Difference *all;
    size_t count;
} Differences;

/* Each factor's first level against each other one, and then their interactions. There are none
 * unless the conditions are all combinations of the two columns' values, which an edit can undo. */
MUST_CHECK bool factor_differences(const Observations *observations, Differences *differences,
                                   Context *context);

/* Gives a question's difference the words of the factors' one with the same weights, if any. */
MUST_CHECK bool name_difference(const Observations *observations, Question *question,
                                Context *context);
