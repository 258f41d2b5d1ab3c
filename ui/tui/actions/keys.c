#include "ui/tui/actions/keys.h"

#include "ui/tui/state/available.h"
#include "ui/tui/state/overlay.h"

static void take_click(App *app, const Event *event) {
    for (size_t i = app->hot_spot_count; i-- > 0;) {
        HotSpot spot = app->hot_spots[i];
        int y = event->y - spot.area.y, x = event->x - spot.area.x;
        if (y >= 0 && y < spot.area.height && x >= 0 && x < spot.area.width) {
            spot.handler(app, spot.argument, y, x);
            return;
        }
    }
}

static void take_action(App *app, const Event *event) {
    AvailableActions available = available_actions(app);
    for (size_t i = 0; i < available.count; i++) {
        if (event_is(event, available.actions[i]->keys)) {
            available.actions[i]->run(app, available.actions[i]->argument);
            return;
        }
    }
    if (event->name[0] >= '1' && event->name[0] < '1' + VIEW_COUNT && event->name[1] == '\0')
        app_show_view(app, (ViewId)(event->name[0] - '1'));
}

void keys_take(App *app, const Event *event) {
    text_clear(&app->message);
    app->knob_is_new = false;
    const Document *document = app->document;
    ViewId view = app->view;
    if (app->overlay)
        app->overlay->kind->take(app, app->overlay, event);
    else if (!document && event_is(event, "Esc q"))
        app->quitting = true;
    else if (!document)
        return;
    else if (event_is(event, "Click"))
        take_click(app, event);
    else
        take_action(app, event);
    /* They belong to a screen that is no longer there. */
    if (app->document != document || app->view != view)
        app->hot_spot_count = 0;
}
