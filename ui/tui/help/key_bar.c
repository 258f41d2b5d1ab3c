/* The last line of the screen: the keys most needed, as far as they fit. */
#include "ui/tui/help/help.h"
#include "ui/tui/state/available.h"
#include "ui/tui/state/overlay.h"

#include <string.h>

static void draw_entry(Rect *line, const char *entry, size_t length) {
    int key = (int)min_size(strcspn(entry, " "), length);
    draw_printf(line, INK_BOLD | INK_ACCENT, " %.*s", key, entry);
    draw_printf(line, INK_PLAIN, "%.*s", (int)length - key, entry + key);
    cut_left(line, 1);
}

static void click_entry(App *app, int index, int y, int x) {
    (void)y;
    (void)x;
    const Action *action = available_actions(app).actions[index];
    action->run(app, action->argument);
}

/* The lower, the longer an entry keeps its place in the key bar. */
static size_t bar_priority(const App *app, const AvailableActions *available, size_t index) {
    static const char *const by_need[] = {"? F1", "q",   "Right l +", "g", "e",        "/",
                                          "w",    "Tab", "K",         "=", ": Ctrl-P", "Space",
                                          "a",    "f",   "Enter",     "s"};
    /* A view without genes is driven by its own keys. */
    const char *keys = index >= available->own ? available->actions[index]->keys
                       : app_view(app)->genes  ? "Tab"
                                               : "g";
    size_t place = 0;
    while (place < COUNT_OF(by_need) && strcmp(by_need[place], keys) != 0)
        place++;
    return 2 * place + (index < available->own);
}

static void choose_entries(const App *app, const AvailableActions *available, int room,
                           bool *chosen) {
    for (bool tried[MOST_ACTIONS] = {0};;) {
        size_t best = NO_INDEX;
        for (size_t i = 0; i < available->count; i++)
            if (available->actions[i]->bar && !tried[i] &&
                (best == NO_INDEX ||
                 bar_priority(app, available, i) < bar_priority(app, available, best)))
                best = i;
        if (best == NO_INDEX)
            return;
        int width = screen_width(available->actions[best]->bar) + 2;
        tried[best] = true;
        chosen[best] = width <= room;
        room -= chosen[best] ? width : 0;
    }
}

static void draw_actions(App *app, Rect line) {
    AvailableActions available = available_actions(app);
    bool chosen[MOST_ACTIONS] = {0};
    choose_entries(app, &available, line.width + 1, chosen);
    for (size_t i = 0; i < available.count; i++) {
        const char *entry = available.actions[i]->bar;
        if (!chosen[i])
            continue;
        Rect spot = line;
        draw_entry(&line, entry, strlen(entry));
        spot.width -= line.width;
        app_hot_spot(app, spot, click_entry, (int)i);
    }
}

void draw_key_bar(App *app, Rect line) {
    if (app->document && !app->overlay) {
        draw_actions(app, line);
        return;
    }
    for (const char *keys = app->overlay ? app->overlay->kind->keys : "q quit"; *keys;) {
        const char *gap = strstr(keys, "  ");
        size_t length = gap ? (size_t)(gap - keys) : strlen(keys);
        draw_entry(&line, keys, length);
        keys += length + (gap ? 2 : 0);
    }
}
