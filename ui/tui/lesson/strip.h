/* The strip above the view, in which a lesson speaks. */
#pragma once

#include "ui/tui/lesson/play.h"

/* Cuts what it needs off the area. A click on [ or ] calls `move` with -1 or 1. */
void lesson_strip_draw(App *app, Rect *area, ClickHandler *move);

/* A page of the words that the lesson has defined so far. */
void lesson_words_open(App *app);
