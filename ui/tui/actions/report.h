#pragma once

#include "ui/tui/state/app.h"

/* Asks for a name, and writes the HTML report in the background. */
void report_on_request(App *app, int argument);
