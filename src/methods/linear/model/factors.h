/* The questions that a sheet with two condition columns invites. */
#pragma once

#include "src/methods/linear/model/observations.h"

typedef struct {
    const char *words;      /* "an effect of genotype (wt − ko)"; may quote users' text */
    const char *difference; /* as --difference takes it */
    const char *effect;     /* the words without the levels */
} FactorQuestion;

typedef struct {
    FactorQuestion *all;
    size_t count;
} FactorQuestions;

/* Each factor's first level against each other one, and then their interactions. There are none
 * unless the conditions are all combinations of the two columns' values, which an edit can undo. */
MUST_CHECK bool factor_questions(const Observations *observations, FactorQuestions *questions,
                                 Context *context);
