/* The page of all warnings and notices. */
#pragma once

#include "ui/tui/state/app.h"

void notes_open(App *app);
