/* What to open: a lesson, sample data, or a file by its path. */
#pragma once

#include "ui/tui/state/app.h"

/* Starts the explorer on the command line's file or lesson or, with neither, offers the choice. */
void open_at_start(App *app);
