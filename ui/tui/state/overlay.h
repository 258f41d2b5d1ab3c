/* What lies over the view and takes the keys: a prompt, a menu or a page. One is open at a time,
 * and opening another closes it. Each copies the strings that it is given. */
#pragma once

#include "ui/tui/state/app.h"

typedef struct {
    /* `area` lies between the tabs and the key bar. */
    void (*draw)(App *app, Overlay *overlay, Rect area);
    void (*take)(App *app, Overlay *overlay, const Event *event);
    const char *keys; /* for the key bar: pairs of key and word, with two spaces between pairs */
    bool is_raw;      /* it has written to the terminal itself, so nothing is drawn */
} OverlayKind;

struct Overlay {
    const OverlayKind *kind;
    void *state;
    Context context;
};

/* Returns the zeroed state, or NULL having complained. Allocate in app->overlay->context. */
void *overlay_open(App *app, const OverlayKind *kind, size_t state_size);
void overlay_close(App *app);
/* Takes the overlay off the screen, for the caller to free after a callback that may open another.
 */
Overlay *overlay_detach(App *app);
void overlay_free(Overlay *overlay);
