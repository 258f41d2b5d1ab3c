/* Warnings, notices and other paragraphs at the foot of the view. */
#pragma once

#include "ui/tui/state/app.h"

/* Cuts a paragraph off the bottom of the area, with a sign such as " !" in its margin. */
void draw_strip(Rect *area, TextInk ink, const char *sign, const char *text);

/* The same for the warnings and, if wanted, the notices that have not been retired. */
void draw_messages(App *app, Rect *area, bool with_notices);
