#pragma once

#include "ui/tui/state/app.h"

/* A page about the selected gene: its annotations, its scores and its values. */
void details_fill(App *app, Text *page);
