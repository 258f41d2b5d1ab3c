/* The batch command, written straight to the terminal: with no frame around it and wrapped by the
 * terminal itself, it is copied as one line. */
#pragma once

#include "ui/tui/state/app.h"

void show_batch_command(App *app, int argument);
