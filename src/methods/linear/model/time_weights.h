/* The user's weights over the times, as a question for the linear model. */
#pragma once

#include "src/methods/linear/model/observations.h"
#include "src/methods/question.h"

/* Gives the question, which is about the observations, these rows and their words. */
MUST_CHECK bool adopt_time_weights(const Observations *observations, Contrast given,
                                   Question *question, Context *context);

/* As --contrast takes it: the mean of the times whose side is 1, less that of those with −1. */
const char *contrast_of_sides(const int *sides, size_t count, Arena *memory);
