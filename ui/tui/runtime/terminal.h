/* Taking the terminal and giving it back. Only this, input.c and draw.c see ncurses. */
#pragma once

#include "plots/description/colour.h"
#include "src/base/context.h"
#include "src/base/text.h"

MUST_CHECK bool terminal_open(Context *context);
void terminal_close(void);
/* For a crash: safe in a signal handler. */
void terminal_rescue(void);

/* Between these the terminal is as the shell left it. */
void terminal_leave(void);
void terminal_return(void);

/* Shows raw bytes, such as a sixel picture, in place of the screen until terminal_repaint. */
void terminal_show_raw(const Text *bytes);
void terminal_repaint(void);
void terminal_follow_resize(void);
/* While the mouse is not caught, it selects text as usual. */
void terminal_catch_mouse(bool caught);

int terminal_descriptor(void);
bool terminal_is_unicode(void);
bool terminal_has_colour(void);
/* The conditions take the nearest colours that the terminal has. */
void terminal_use_palette(const ConditionPalette *palette);
