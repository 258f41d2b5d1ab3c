#include "ui/tui/recovery/offer.h"

#include "ui/session/saved/saved.h"
#include "ui/tui/actions/keys.h"
#include "ui/tui/actions/opening.h"
#include "ui/tui/recovery/files.h"
#include "ui/tui/widgets/confirm.h"

#include <unistd.h>

typedef struct {
    const char *question, *left;
    RestoreHandler *restore;
    void *user_data;
} Offer;

static void draw_offer(App *app, Overlay *overlay, Rect area) {
    (void)app;
    draw_question(area, ((const Offer *)overlay->state)->question);
}

/* Any other key goes on to the view, and the work is offered again next time. */
static void take_offer(App *app, Overlay *overlay, const Event *event) {
    const Offer *offer = overlay->state;
    overlay_detach(app);
    if (event_is(event, "y Y Enter"))
        offer->restore(app, offer->left, offer->user_data);
    else if (event_is(event, "n N"))
        unlink(offer->left);
    else if (!event_is(event, "Esc"))
        keys_take(app, event);
    overlay_free(overlay);
}

static const char *question_about(const char *left, time_t written, Context *context) {
    char when[64] = "";
    struct tm local;
    if (localtime_r(&written, &local))
        strftime(when, sizeof when, "%Y-%m-%d at %H:%M", &local);
    Saved saved = {0};
    bool is_read = saved_read(left, &saved, context);
    const char *marks = is_read && saved.mark_count > 0
                            ? arena_printf(&context->memory, ", %zu mark%s", saved.mark_count,
                                           plural(saved.mark_count))
                            : "";
    return arena_printf(&context->memory,
                        "Your work on these data was cut short on %s. Restore it (settings%s%s)?",
                        when, marks, is_read && saved.design_is_edited ? ", design edits" : "");
}

void offer_recovery(App *app, const char *own, RestoreHandler *restore, void *user_data) {
    static const OverlayKind kind = {draw_offer, take_offer,
                                     .keys = "y restore  n discard  Esc not now"};
    AUTO_ARENA Arena scratch = {0};
    time_t written = 0;
    const char *left = app->overlay ? NULL : recovery_find_left(own, &written, &scratch);
    Offer *offer = left ? overlay_open(app, &kind, sizeof *offer) : NULL;
    if (!offer)
        return;
    Context *context = &app->overlay->context;
    *offer = (Offer){question_about(left, written, context), arena_copy(&context->memory, left),
                     restore, user_data};
}

void open_recovered(App *app, const char *left) {
    AUTO_ARENA Arena scratch = {0};
    const LoadRequest *data = &app->document->session.command_line.load;
    /* With the data named, the analysis opens even if they have changed, and warns. */
    const char **paths = ARENA_NEW(&scratch, const char *, data->path_count + 1);
    if (!paths) {
        app_complain(app, "Memory ran out.");
        return;
    }
    paths[0] = left;
    for (size_t i = 0; i < data->path_count; i++)
        paths[i + 1] = data->paths[i];
    CommandLine wanted = command_line_default();
    wanted.load.paths = paths;
    wanted.load.path_count = data->path_count + 1;
    app_open_instead(app, &wanted, &app->document->session.command_line, (Opener){0});
}
