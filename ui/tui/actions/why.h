/* The page of `w`, for a view whose subject is no gene. */
#pragma once

#include "ui/tui/state/app.h"

void ask_why_set(App *app, int argument);
