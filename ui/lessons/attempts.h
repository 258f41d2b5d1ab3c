/* What a learner answered, and the page of it that they hand in. */
#pragma once

#include "ui/lessons/lesson.h"
#include "ui/lessons/quiz.h"

/* At one step's question. Start it as {0}. */
typedef struct {
    int tries;
    double first, last; /* a number, or a choice's index */
    bool first_was_right, is_right;
    bool is_closed;    /* it takes no more tries */
    bool has_hint;     /* was shown one */
    bool hinted_first; /* before the first try */
    bool turned_first; /* the knob was turned before the prediction was made */
} Attempt;

/* A prediction takes one try, and a number as many as it needs. */
void attempt_try(Attempt *attempt, const Step *step, const StepNumbers *numbers, double answer);
void attempt_take_hint(Attempt *attempt);

/* Both take one attempt a step. */

/* Adds "3 of 5 right at the first try". */
void attempts_add_score(Text *text, const Lesson *lesson, const Attempt *attempts);

void attempts_add_page(Text *page, const Lesson *lesson, const StepNumbers *numbers,
                       const Attempt *attempts, const char *learner);
