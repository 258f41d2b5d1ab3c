/* Playing a lesson through on its data, to learn its numbers and answers. */
#pragma once

#include "ui/lessons/lesson.h"
#include "ui/lessons/quiz.h"
#include "ui/session/command_line.h"

/* What opens the lesson's data and truth. It borrows from the lesson. */
CommandLine lesson_command_line(const Lesson *lesson, int threads);

/* Gives the analysis the step's settings: as it begins, or with its knob turned. */
void step_apply(const Step *step, bool is_turned, Analysis *analysis);

/* Puts the step's line in front of the context's failure. */
bool fail_in_step(const Lesson *lesson, const Step *step, Context *context);

/* Fills one of the numbers for each step that has formulas, and checks the step by them. */
MUST_CHECK bool lesson_rehearse(const Lesson *lesson, const Analysis *analysis,
                                StepNumbers *numbers, Context *context);
