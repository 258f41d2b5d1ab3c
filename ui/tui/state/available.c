#include "ui/tui/state/available.h"

bool group_applies(const View *view, const ActionGroup *group) {
    return !group->needs_genes || view->genes;
}

static void add_actions(AvailableActions *available, const Action *action) {
    for (; action && action->keys && available->count < MOST_ACTIONS; action++)
        available->actions[available->count++] = action;
}

AvailableActions available_actions(const App *app) {
    AvailableActions available = {0};
    add_actions(&available, app_view(app)->actions);
    available.own = available.count;
    for (const ActionGroup *const *group = app->action_groups; *group; group++)
        if (group_applies(app_view(app), *group))
            add_actions(&available, (*group)->actions);
    return available;
}
