/* A list of every action and knob of the view, which narrows as the user types. */
#include "ui/tui/help/help.h"
#include "ui/tui/state/available.h"
#include "ui/tui/state/overlay.h"
#include "ui/tui/widgets/scrolling.h"

#include <string.h>

enum { MOST_ENTRIES = 2 * MOST_ACTIONS + PARAMETER_COUNT + VIEW_COUNT };
enum { QUERY_BYTES = 64, WIDEST_BOX = 110, NAME_WIDTH = 13, DETAIL_ROWS = 2 };

/* An action, or else a knob, or else a view. */
typedef struct {
    const char *name, *text;
    const char *words; /* all that it can be found by */
    const Action *action;
    ParameterId knob;
    ViewId view; /* that it is in */
} Entry;

typedef struct {
    Entry entries[MOST_ENTRIES];
    const Entry *found[MOST_ENTRIES];
    size_t entry_count, found_count, cursor, first;
    ViewId view; /* whose entries come first */
    Knobs knobs;
    char query[QUERY_BYTES];
    Rect rows; /* as last drawn */
} Palette;

static bool has_every_word(const char *text, const char *query) {
    char word[QUERY_BYTES];
    for (size_t length; *query; query += length + (query[length] == ' ')) {
        length = strcspn(query, " ");
        memcpy(word, query, length);
        word[length] = '\0';
        if (!strcasestr(text, word))
            return false;
    }
    return true;
}

/* "nu" should find ν before the actions on a menu. */
static bool is_named(const Entry *entry, const char *query) {
    return strcmp(entry->name, query) == 0 ||
           (entry->knob && strcasecmp(parameters[entry->knob].name, query) == 0);
}

static void search(Palette *palette) {
    palette->found_count = palette->cursor = palette->first = 0;
    for (int named = 1; named >= 0; named--) {
        for (size_t i = 0; i < palette->entry_count; i++) {
            const Entry *entry = &palette->entries[i];
            if (is_named(entry, palette->query) == named &&
                has_every_word(entry->words, palette->query))
                palette->found[palette->found_count++] = entry;
        }
    }
}

static bool is_listed(const Palette *palette, Entry entry) {
    for (size_t i = 0; i < palette->entry_count; i++) {
        const Entry *old = &palette->entries[i];
        if (entry.action ? old->action && old->action->run == entry.action->run &&
                               strcmp(old->action->help, entry.action->help) == 0
                         : entry.knob && old->knob == entry.knob)
            return true;
    }
    return false;
}

static void add_entry(const App *app, Palette *palette, Entry entry, Arena *memory) {
    if (palette->entry_count == MOST_ENTRIES || is_listed(palette, entry))
        return;
    if (entry.view != app->view && (entry.action || entry.knob)) {
        const char *title = app->views[entry.view]->title;
        entry.text = arena_printf(memory, "In %s: %s", title, entry.text);
        entry.words = arena_printf(memory, "%s %s", entry.words, title);
    }
    palette->entries[palette->entry_count++] = entry;
}

static void add_actions(const App *app, Palette *palette, ViewId view, const Action *action,
                        Arena *memory) {
    for (; action && action->keys; action++)
        if (strncmp(action->keys, "Wheel", strlen("Wheel")) != 0)
            add_entry(app, palette,
                      (Entry){arena_copy_bytes(memory, action->keys, strcspn(action->keys, " ")),
                              action->help,
                              arena_printf(memory, "%s %s %s", action->keys, action->help,
                                           action->bar ? action->bar : ""),
                              action, .view = view},
                      memory);
}

static void add_knobs(App *app, Palette *palette, ViewId view, Arena *memory) {
    DIMMING_SCOPE;
    Knobs knobs = {0};
    app_face(app, view)->knobs(app, &knobs);
    for (size_t i = 0; i < knobs.count; i++) {
        ParameterId id = knobs.ids[i];
        const Parameter *parameter = &parameters[id];
        AUTO_TEXT Text words = {0};
        text_printf(&words, "knob %s --%s %s", parameter_label(id), parameter->name,
                    parameter->meaning);
        for (size_t c = 0; parameter->kind == KIND_CHOICE && c < parameter_choice_count(id); c++)
            if (!app->views[view]->offers || app->views[view]->offers(id, c))
                text_printf(&words, " %s", parameter->choices[c]);
        add_entry(app, palette,
                  (Entry){parameter_label(id), parameter->meaning,
                          arena_copy(memory, text_string(&words)), .knob = id, .view = view},
                  memory);
    }
}

static void add_what_view_has(App *app, Palette *palette, ViewId view, Arena *memory) {
    add_knobs(app, palette, view, memory);
    add_actions(app, palette, view, app_face(app, view)->actions, memory);
    for (const ActionGroup *const *group = app->action_groups; *group; group++)
        if (group_applies(app_face(app, view), *group))
            add_actions(app, palette, view, (*group)->actions, memory);
}

static void add_views(const App *app, Palette *palette, Arena *memory) {
    for (ViewId view = 0; view < VIEW_COUNT; view++) {
        const char *text =
            arena_printf(memory, "%s view: %s", app->views[view]->title, app->views[view]->summary);
        const char *key = arena_printf(memory, "%d", (int)view + 1);
        add_entry(app, palette,
                  (Entry){key, text, arena_printf(memory, "%s %s", key, text), .view = view},
                  memory);
    }
}

/* While a file opens, the view and its knobs may yet change under the list. */
static void follow_view(App *app, Overlay *overlay) {
    Palette *palette = overlay->state;
    Knobs knobs = app_knobs(app);
    if (palette->entry_count > 0 && palette->view == app->view &&
        memcmp(knobs.ids, palette->knobs.ids, sizeof knobs.ids) == 0)
        return;
    palette->entry_count = 0;
    palette->view = app->view;
    palette->knobs = knobs;
    Arena *memory = &overlay->context.memory;
    add_what_view_has(app, palette, app->view, memory);
    add_views(app, palette, memory);
    for (ViewId view = 0; view < VIEW_COUNT; view++)
        if (view != app->view)
            add_what_view_has(app, palette, view, memory);
    search(palette);
}

static void draw_entry(const Entry *entry, Rect line, bool selected) {
    TextInk ink = selected ? INK_REVERSE : INK_PLAIN;
    draw_fill(line, ink, " ");
    draw_text(&line, ink, selected ? "> " : "  ");
    draw_cell(&line, NAME_WIDTH, ALIGN_LEFT, ink | INK_BOLD, entry->name);
    draw_text(&line, ink, entry->text);
}

/* The whole text, which its row may be too short for. */
static void draw_detail(const Entry *entry, Rect area) {
    AUTO_TEXT Text text = {0};
    if (entry->knob)
        text_printf(&text, "Knob --%s: ", parameters[entry->knob].name);
    else
        text_printf(&text, "Key %s: ", entry->name);
    text_add(&text, entry->text);
    draw_wrapped(area, 0, INK_DIM, text_string(&text));
}

static void draw_palette(App *app, Overlay *overlay, Rect area) {
    follow_view(app, overlay);
    Palette *palette = overlay->state;
    cut_left(&area, (area.width - WIDEST_BOX) / 2);
    Rect box = cut_left(&area, WIDEST_BOX), inside = draw_box(box, "Actions and knobs");
    Rect line = cut_top(&inside, 1), detail = cut_bottom(&inside, DETAIL_ROWS);
    draw_printf(&line, INK_BOLD, ": %s", palette->query);
    draw_text(&line, INK_REVERSE, " ");
    draw_text(&line, INK_DIM, palette->query[0] ? "" : " Type a word, such as save or filter.");
    draw_fill(cut_top(&inside, 1), INK_DIM, "─");
    draw_fill(cut_bottom(&inside, 1), INK_DIM, "─");
    palette->rows = inside;
    if (palette->found_count == 0) {
        draw_wrapped(inside, 0, INK_PLAIN, "No action or knob matches. Try a shorter word.");
        return;
    }
    size_t height = (size_t)max_int(inside.height, 1);
    palette->first = min_size(palette->first, palette->cursor);
    if (palette->cursor >= palette->first + height)
        palette->first = palette->cursor + 1 - height;
    if (palette->first + height < palette->found_count)
        draw_more_sign(box);
    for (size_t i = palette->first; i < palette->found_count && inside.height > 0; i++)
        draw_entry(palette->found[i], cut_top(&inside, 1), i == palette->cursor);
    draw_detail(palette->found[palette->cursor], detail);
}

static void run_entry(App *app, Entry entry) {
    overlay_close(app);
    bool is_here = entry.view == app->view;
    if (!is_here)
        app_show_view(app, entry.view);
    if (entry.knob)
        app_focus_knob(app, entry.knob);
    else if (entry.action && is_here)
        entry.action->run(app, entry.action->argument);
    else if (entry.action) /* it would act on a selection that the user has not seen */
        app_say(app, "Now press %.*s: %s.", (int)strcspn(entry.action->keys, " "),
                entry.action->keys, entry.action->help);
}

static void edit_query(Palette *palette, const Event *event) {
    size_t length = strlen(palette->query);
    if (event->typed && length + strlen(event->typed) < QUERY_BYTES)
        memcpy(palette->query + length, event->typed, strlen(event->typed) + 1);
    else if (event_is(event, "Backspace"))
        palette->query[utf8_before(palette->query, length)] = '\0';
    else if (event_is(event, "Ctrl-U"))
        palette->query[0] = '\0';
    search(palette);
}

static void take_click(App *app, const Palette *palette, const Event *event) {
    int row = event->y - palette->rows.y, column = event->x - palette->rows.x;
    if (row >= 0 && row < palette->rows.height && column >= 0 && column < palette->rows.width &&
        palette->first + (size_t)row < palette->found_count)
        run_entry(app, *palette->found[palette->first + (size_t)row]);
}

static void take_palette(App *app, Overlay *overlay, const Event *event) {
    follow_view(app, overlay);
    Palette *palette = overlay->state;
    if (event_is(event, "Esc"))
        overlay_close(app);
    else if (event->typed || event_is(event, "Backspace Ctrl-U"))
        edit_query(palette, event);
    else if (event_is(event, "Click"))
        take_click(app, palette, event);
    else if (palette->found_count > 0 && event_is(event, "Enter"))
        run_entry(app, *palette->found[palette->cursor]);
    else if (palette->found_count > 0)
        scroll_by_event(event, &palette->cursor, palette->found_count - 1, palette->rows.height);
}

void palette_open(App *app) {
    static const OverlayKind kind = {draw_palette, take_palette,
                                     .keys = "↑↓ move  Enter run, or go to the knob  Esc cancel"};
    overlay_open(app, &kind, sizeof(Palette));
}
