/* What tells the user of keys, knobs and messages. */
#pragma once

#include "ui/tui/state/app.h"

/* help_page.c */

void help_open(App *app);

/* key_bar.c */

void draw_key_bar(App *app, Rect line);

/* notes.c */

void notes_open(App *app);

/* palette.c */

void palette_open(App *app);
