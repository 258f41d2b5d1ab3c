/* Adding a companion file to the open document. */
#pragma once

#include "ui/tui/state/app.h"

/* Asks for the file of that CompanionId, but takes a truth that lies beside the table at once. */
void attach_on_request(App *app, int id);
