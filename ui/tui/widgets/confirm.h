/* A question to answer with y or n. */
#pragma once

#include "ui/tui/state/overlay.h"

/* Runs `proceed` on y. `subject` is handed on, and may be NULL. */
typedef void ConfirmHandler(App *app, const char *subject, int argument);
void confirm_open(App *app, const char *question, const char *subject, ConfirmHandler *proceed,
                  int argument);

/* In a box at the foot of the area. */
void draw_question(Rect area, const char *question);
