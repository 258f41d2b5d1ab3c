/* What saving, the report and the batch command start from. */
#pragma once

#include "ui/tui/state/app.h"

/* The screen's settings, marks and view. Check allocated(context, NULL) afterwards. */
Snapshot app_snapshot(App *app, Context *context);
