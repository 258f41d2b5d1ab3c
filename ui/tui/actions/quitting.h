/* Leaving a document without losing work unawares. */
#pragma once

#include "ui/tui/widgets/confirm.h"

/* Runs `proceed`, but if marks or design edits are unsaved, only once `question` is answered. */
void leave_document(App *app, const char *question, ConfirmHandler *proceed);

void quit_on_request(App *app, int argument);

/* Whether the marks, the design or a setting differ from those last saved. */
bool app_has_unsaved_work(const App *app);
