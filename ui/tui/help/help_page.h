/* The page of `?`. */
#pragma once

#include "ui/tui/state/app.h"

void help_open(App *app);
