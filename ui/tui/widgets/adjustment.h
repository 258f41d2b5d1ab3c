/* The checklist of the sheet's columns to adjust for. */
#pragma once

#include "ui/tui/state/app.h"

bool has_adjustable_columns(const App *app);
void pick_adjustment(App *app);
