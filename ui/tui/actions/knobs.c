/* The keys that choose a knob, turn it and take that back. */
#include "ui/tui/knobs/panel.h"
#include "ui/tui/widgets/knob_editing.h"

#include <stdlib.h>

static void turn(App *app, int steps) {
    for (int step = 0; step < abs(steps) && app_knobs(app).count > 0 && !app->overlay; step++)
        knob_turn(app, app->knob, steps < 0 ? -1 : 1);
}

static void show_effect(App *app, int argument) {
    (void)argument;
    knob_page_open(app);
}

static void edit(App *app, int argument) {
    (void)argument;
    if (app_knobs(app).count > 0)
        knob_edit(app, app->knob);
}

static void reset(App *app, int all) {
    Knobs knobs = app_knobs(app);
    Settings settings = *app_settings(app);
    for (size_t i = 0; i < knobs.count; i++)
        if (all || knobs.ids[i] == app->knob)
            settings.values[knobs.ids[i]] = value_default(knobs.ids[i]);
    app_change(app, &settings);
}

static const Action actions[] = {
    {"Right l +", "Turn the knob up", turn, 1, "←→ turn"},
    {"Left h -", "Turn the knob down", turn, -1, NULL},
    {"Shift-Right L", "Turn the knob up five steps", turn, 5, NULL},
    {"Shift-Left H", "Turn the knob down five steps", turn, -5, NULL},
    {"Tab", "Go to the next knob, and on to those behind “more…”", knob_focus_next, 1, "Tab next"},
    {"Shift-Tab", "Go to the previous knob", knob_focus_next, -1, NULL},
    {"=", "Type the knob's value, or pick it from a list", edit, 0, "= type"},
    {"K", "Show what turning the knob would do, and why", show_effect, 0, "K effect"},
    {"a", "Put the knob back to auto, or to its default", reset, false, "a auto"},
    {"A", "Put all of the view's knobs back", reset, true, NULL},
    {"u", "Undo the last change of settings, in whichever view", app_step_history, -1, NULL},
    {"Ctrl-R", "Redo what was undone", app_step_history, 1, NULL},
    {0},
};

const ActionGroup knob_actions = {"Knobs", actions, false};
