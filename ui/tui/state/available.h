/* The actions that can be called on in the view on screen. */
#pragma once

#include "ui/tui/state/app.h"

enum { MOST_ACTIONS = 128 };

typedef struct {
    const Action *actions[MOST_ACTIONS];
    size_t count, own; /* the view's own come first */
} AvailableActions;

bool group_applies(const View *view, const ActionGroup *group);
AvailableActions available_actions(const App *app);
