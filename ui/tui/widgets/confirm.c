#include "ui/tui/widgets/confirm.h"

typedef struct {
    const char *question, *subject;
    ConfirmHandler *proceed;
    int argument;
} Confirm;

void draw_question(Rect area, const char *question) {
    int rows = draw_wrapped((Rect){.width = area.width - 4}, 0, INK_PLAIN, question);
    draw_wrapped(draw_box(cut_bottom(&area, rows + 2), NULL), 0, INK_BOLD, question);
}

static void draw_confirm(App *app, Overlay *overlay, Rect area) {
    (void)app;
    draw_question(area, ((const Confirm *)overlay->state)->question);
}

static void take_confirm(App *app, Overlay *overlay, const Event *event) {
    const Confirm *confirm = overlay->state;
    if (!event_is(event, "y Y n N Esc"))
        return;
    overlay_detach(app);
    if (event_is(event, "y Y"))
        confirm->proceed(app, confirm->subject, confirm->argument);
    overlay_free(overlay);
}

void confirm_open(App *app, const char *question, const char *subject, ConfirmHandler *proceed,
                  int argument) {
    static const OverlayKind kind = {draw_confirm, take_confirm, .keys = "y yes  n no"};
    Confirm *confirm = overlay_open(app, &kind, sizeof *confirm);
    if (!confirm)
        return;
    Arena *memory = &app->overlay->context.memory;
    *confirm = (Confirm){arena_copy(memory, question), arena_copy_or_null(memory, subject), proceed,
                         argument};
}
