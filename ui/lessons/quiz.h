/* A step's texts and answers, worked out from its results. */
#pragma once

#include "ui/lessons/formula.h"
#include "ui/lessons/step.h"

enum { MOST_PREDICTIONS = 8 }; /* to choose from */

/* As the step begins, and once its knob has been turned. */
typedef struct {
    LessonNumbers before, after;
} StepNumbers;

/* Whether any of its entries needs them. */
bool step_has_formulas(const Step *step);

/* Fails, naming the line, where the question or a formula has a mistake. Given the numbers, it
 * also fails where a formula has no value, a claim is untrue, or not exactly one choice is right.
 * `path` is the lesson's. */
MUST_CHECK bool step_check(const char *path, const Step *step, const StepNumbers *numbers,
                           Context *context);

/* The rest are for a step that has passed that check. */

/* An entry's text with its numbers; "" for no entry. */
const char *step_text(const Step *step, const LessonEntry *entry, const StepNumbers *numbers,
                      Context *context);

/* For a prediction, the index of the right choice; else the number that is asked for. */
double step_answer(const Step *step, const StepNumbers *numbers);

bool step_accepts(const Step *step, const StepNumbers *numbers, double answer);

/* An answer as it is shown: the choice's words, or the number. */
const char *step_answer_text(const Step *step, const StepNumbers *numbers, double answer,
                             Context *context);
