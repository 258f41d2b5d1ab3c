/* A lesson on paper. `numbers` are those of its rehearsal. */
#pragma once

#include "ui/lessons/rehearsal.h"

/* The words, questions and tasks, with room to write. It leaves out what the steps say, which gives
 * earlier answers away. `name` is what --lesson takes. */
void sheet_add_handout(Text *page, const Lesson *lesson, const char *name,
                       const StepNumbers *numbers);

/* All of it, with the answers, the notes, and the true counts before and after each turn. */
MUST_CHECK bool sheet_add_answers(Text *page, const Lesson *lesson, const StepNumbers *numbers,
                                  Analysis *analysis, Context *context);
