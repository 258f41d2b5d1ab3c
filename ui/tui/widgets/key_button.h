/* A key and its word, as on a guide's heading, which can also be clicked. */
#pragma once

#include "ui/tui/state/app.h"

/* Cuts it off the right of the line. */
static inline void draw_key_button(App *app, Rect *line, const char *key, const char *word,
                                   ClickHandler *handler, int argument) {
    Rect button = cut_right(line, screen_width(key) + screen_width(word) + 3);
    app_hot_spot(app, button, handler, argument);
    draw_printf(&button, INK_ACCENT | INK_BOLD, " %s", key);
    draw_printf(&button, INK_PLAIN, " %s ", word);
}
