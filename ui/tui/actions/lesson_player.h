/* A lesson, played in a strip above the view. */
#pragma once

#include "ui/tui/actions/opening.h"

/* Closes the open document, opens the lesson's data and begins. False, with nothing closed, where
 * the lesson cannot be read. `failed` is as in Opener, and `finished` follows the last step. */
MUST_CHECK bool lesson_start(App *app, const char *name, void (*failed)(App *, const void *),
                             void (*finished)(App *), Context *context);
