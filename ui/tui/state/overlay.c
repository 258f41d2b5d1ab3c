#include "ui/tui/state/overlay.h"

#include <stdlib.h>

Overlay *overlay_detach(App *app) {
    Overlay *overlay = app->overlay;
    app->overlay = NULL;
    return overlay;
}

void overlay_free(Overlay *overlay) {
    if (overlay)
        context_free(&overlay->context);
    free(overlay);
}

void overlay_close(App *app) {
    overlay_free(overlay_detach(app));
}

void *overlay_open(App *app, const OverlayKind *kind, size_t state_size) {
    overlay_close(app);
    Overlay *overlay = calloc(1, sizeof *overlay);
    if (overlay)
        overlay->state = arena_alloc(&overlay->context.memory, 1, state_size);
    if (!overlay || !overlay->state) {
        free(overlay);
        app_complain(app, "Memory ran out.");
        return NULL;
    }
    overlay->kind = kind;
    app->overlay = overlay;
    return overlay->state;
}
