/* Offering the work that an earlier run left unsaved. */
#pragma once

#include "ui/tui/state/app.h"

typedef void RestoreHandler(App *app, const char *left, void *user_data);

/* Does nothing if none was left for the data of `own`, this run's recovery file. */
void offer_recovery(App *app, const char *own, RestoreHandler *restore, void *user_data);

/* Opens the document's data anew with that analysis. */
void open_recovered(App *app, const char *left);
