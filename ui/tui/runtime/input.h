/* Keys, clicks and pastes, under the names that the help screen shows. */
#pragma once

#include "src/base/text.h"

typedef struct {
    /* "j", "Space", "Enter", "Tab", "Shift-Tab", "Esc", "Up", "PgDn", "Home", "Backspace",
     * "Ctrl-R", "Click", "WheelUp", "Paste", ... */
    char name[16];
    const char *typed; /* the text of a printable key or a paste, until the next event; else NULL */
    int y, x;          /* of a click */
} Event;

void input_start(void);
void input_stop(void);

/* False when nothing more has been typed. It never waits. */
bool input_next(Event *event);

/* Whether the event is one of `names`, which have spaces between them. */
bool event_is(const Event *event, const char *names);

/* Whether the terminal has answered that it draws sixels. */
bool input_reported_sixel(void);
