/* The menu of how figures look: their titles and axis labels, and the conditions' colours. */
#pragma once

#include "ui/tui/state/app.h"

void style_on_request(App *app, int argument);
