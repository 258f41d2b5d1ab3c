/* What the user has set, and what each view makes of it. Only a change by the user makes a new
 * UserSettings: a view's settings are derived from it, so looking at a view alters nothing. */
#pragma once

#include "ui/tui/state/view.h"

typedef struct {
    Settings shared;
    Value own[VIEW_COUNT]; /* of each view's `own_knob` */
} UserSettings;

/* Every own knob starts from the shared value. */
UserSettings user_settings_start(const View *const *views, const Settings *settings);
bool user_settings_equal(const UserSettings *a, const UserSettings *b);

/* What the view computes with. */
Settings settings_in_view(const UserSettings *user, const View *const *views, ViewId view);

/* After the user has changed a view's settings to `changed`. Only what differs is taken over. */
UserSettings user_settings_changed(const UserSettings *user, const View *const *views, ViewId view,
                                   const Settings *changed);

/* Adds "ν from auto to 3", or "knots and degree". */
void user_settings_add_change(Text *text, const View *const *views, const UserSettings *before,
                              const UserSettings *after);
