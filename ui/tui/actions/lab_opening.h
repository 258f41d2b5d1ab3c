/* Entering the laboratory. */
#pragma once

#include "ui/studies/models.h"
#include "ui/tui/state/app.h"

/* The command line gives the settings, and the first seed. `failed` is as in an Opener. */
void laboratory_open(App *app, const ModelKind *model, const CommandLine *command_line,
                     void (*failed)(App *, const void *));

/* For --lab. Fails on an unknown model, and on flags that are for reading files. */
MUST_CHECK bool laboratory_open_as_typed(App *app, Context *context);

/* Fails on the truth's knobs, for a command line without --lab. */
MUST_CHECK bool lacks_truth_knobs(const CommandLine *command_line, Context *context);
