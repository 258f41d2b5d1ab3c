/* Taking the learner's answers, and saving them to hand in. */
#pragma once

#include "ui/tui/lesson/play.h"

/* Opens a menu for the step's prediction, or a prompt for its number. */
void answer_question(App *app);

void give_hint(App *app);

/* Asks for the learner's name and a file's. */
void save_answers(App *app);
