/* The two tables that the explorer is made of. They also feed the help and the manual. */
#pragma once

#include "ui/tui/state/view.h"

extern const View *const views[VIEW_COUNT];

/* The keys of every view; ends with NULL. */
extern const ActionGroup *const action_groups[];
