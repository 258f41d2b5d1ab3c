/* Signals and other threads wake the explorer's one poll() through a pipe. */
#pragma once

#include "src/base/context.h"

/* `on_crash` must be safe in a signal handler. */
MUST_CHECK bool signals_start(void (*on_crash)(void), Context *context);

/* For any thread. */
void wake_explorer(void);
int wake_descriptor(void);

typedef struct {
    int ending; /* the number of a signal that asks the program to end, or 0 */
    bool resized, suspended, resumed;
} Signals;

/* What has arrived since the last call; `ending` stays. */
Signals signals_take(void);

/* Stops the program until the shell resumes it. */
void signals_suspend(void);
/* Dies of the signal, so that the parent sees why. */
void signals_die_of(int number);
