/* The picker of questions, for the views that want offers_stage. */
#pragma once

#include "ui/tui/state/app.h"

void pick_question(App *app, int argument);

#define QUESTION_ACTION                                                                            \
    { "Q", "Pick the question to ask of the genes", pick_question, 0, "Q question" }
