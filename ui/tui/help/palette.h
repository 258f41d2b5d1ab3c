/* A list of every action and knob of the view, which narrows as the user types. */
#pragma once

#include "ui/tui/state/app.h"

void palette_open(App *app);
