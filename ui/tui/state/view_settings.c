#include "ui/tui/state/view_settings.h"

#include "src/base/number.h"

enum { LONGEST_VALUES = 50 }; /* a list of genes would fill the screen */

static Settings narrowed(const View *view, Settings settings) {
    return view->narrow ? view->narrow(settings) : settings;
}

UserSettings user_settings_start(const View *const *views, const Settings *settings) {
    UserSettings user = {.shared = *settings};
    for (ViewId view = 0; view < VIEW_COUNT; view++)
        user.own[view] = narrowed(views[view], *settings).values[views[view]->own_knob];
    return user;
}

bool user_settings_equal(const UserSettings *a, const UserSettings *b) {
    for (ViewId view = 0; view < VIEW_COUNT; view++)
        if (!values_equal(a->own[view], b->own[view]))
            return false;
    return settings_equal(&a->shared, &b->shared);
}

Settings settings_in_view(const UserSettings *user, const View *const *views, ViewId view) {
    Settings settings = user->shared;
    settings.values[views[view]->own_knob] = user->own[view];
    return narrowed(views[view], settings);
}

UserSettings user_settings_changed(const UserSettings *user, const View *const *views, ViewId view,
                                   const Settings *changed) {
    Settings before = settings_in_view(user, views, view);
    Settings after = narrowed(views[view], *changed);
    UserSettings next = *user;
    next.shared.design = after.design;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        Value *kept = id == views[view]->own_knob ? &next.own[view] : &next.shared.values[id];
        if (!values_equal(before.values[id], after.values[id]))
            *kept = after.values[id];
    }
    return next;
}

typedef struct {
    ParameterId id; /* PARAMETER_NONE for the design */
    Value from, to;
    const View *owner; /* NULL where it is shared */
} Difference;

static size_t find_differences(const View *const *views, const UserSettings *before,
                               const UserSettings *after, Difference *found) {
    size_t count = 0;
    if (before->shared.design != after->shared.design)
        found[count++] = (Difference){.id = PARAMETER_NONE};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        found[count] = (Difference){id, before->shared.values[id], after->shared.values[id], NULL};
        count += !values_equal(found[count].from, found[count].to);
    }
    for (ViewId view = 0; view < VIEW_COUNT; view++) {
        found[count] =
            (Difference){views[view]->own_knob, before->own[view], after->own[view], views[view]};
        count += !values_equal(found[count].from, found[count].to);
    }
    return count;
}

static void add_value(Text *text, const char *before, ParameterId id, Value value) {
    text_add(text, before);
    if (value_is_automatic(id, value))
        text_add(text, parameter_unset_word(id));
    else if (parameters[id].kind == KIND_REAL && !value_is_range(value))
        text_add(text, number_short(value.number, 6).text);
    else
        value_add_text(text, id, value);
}

void user_settings_add_change(Text *text, const View *const *views, const UserSettings *before,
                              const UserSettings *after) {
    Difference found[PARAMETER_COUNT + VIEW_COUNT];
    size_t count = find_differences(views, before, after, found);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            text_add(text, i + 1 < count ? ", " : " and ");
        if (found[i].owner)
            text_printf(text, "the %s view's ", found[i].owner->title);
        text_add(text, found[i].id == PARAMETER_NONE ? "the design" : parameter_label(found[i].id));
    }
    if (count != 1 || found[0].id == PARAMETER_NONE)
        return;
    AUTO_TEXT Text values = {0};
    add_value(&values, " from ", found[0].id, found[0].from);
    add_value(&values, " to ", found[0].id, found[0].to);
    if (values.length <= LONGEST_VALUES)
        text_add(text, text_string(&values));
}
