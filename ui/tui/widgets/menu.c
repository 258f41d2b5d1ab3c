#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/scrolling.h"

typedef struct {
    const char *title;
    MenuItem *items;
    size_t count, cursor, first;
    int *ticked; /* positions of items, in the order of ticking; NULL where one is chosen */
    size_t ticked_count;
    MenuHandler *choose;
    NameHandler *choose_by_name;
    ChecklistHandler *accept;
    int argument;
    Rect rows; /* as last drawn */
} Menu;

static void draw_item(const Menu *menu, size_t i, Rect line, int name_width) {
    TextInk ink = i == menu->cursor ? INK_REVERSE : INK_PLAIN;
    draw_fill(line, ink, " ");
    draw_text(&line, ink, i == menu->cursor ? "> " : "  ");
    if (menu->ticked)
        draw_text(&line, ink, menu->items[i].ticked ? "[x] " : "[ ] ");
    draw_cell(&line, name_width + 2, ALIGN_LEFT, ink | INK_BOLD, menu->items[i].name);
    draw_text(&line, ink, menu->items[i].note);
}

static void draw_menu(App *app, Overlay *overlay, Rect area) {
    (void)app;
    Menu *menu = overlay->state;
    int name_width = 0, note_width = 0;
    for (size_t i = 0; i < menu->count; i++) {
        name_width = max_int(name_width, screen_width(menu->items[i].name));
        note_width = max_int(note_width, screen_width(menu->items[i].note));
    }
    int width =
        max_int(name_width + note_width + (menu->ticked ? 13 : 9), screen_width(menu->title) + 8);
    int height = (int)menu->count + 2;
    cut_top(&area, (area.height - height) / 2);
    cut_left(&area, (area.width - width) / 2);
    Rect strip = cut_top(&area, height), box = cut_left(&strip, width);
    Rect inside = menu->rows = draw_box(box, menu->title);
    menu->first = min_size(menu->first, menu->cursor);
    if (menu->cursor >= menu->first + (size_t)inside.height)
        menu->first = menu->cursor + 1 - (size_t)max_int(inside.height, 1);
    if (menu->first + (size_t)inside.height < menu->count)
        draw_more_sign(box);
    for (size_t i = menu->first; i < menu->count && inside.height > 0; i++)
        draw_item(menu, i, cut_top(&inside, 1), name_width);
}

static void tick(Menu *menu, size_t item, bool ticked) {
    size_t kept = 0;
    for (size_t i = 0; i < menu->ticked_count; i++)
        if (menu->ticked[i] != (int)item)
            menu->ticked[kept++] = menu->ticked[i];
    if (ticked)
        menu->ticked[kept++] = (int)item;
    menu->ticked_count = kept;
    menu->items[item].ticked = ticked;
}

static void finish(App *app, Overlay *overlay) {
    Menu *menu = overlay->state;
    overlay_detach(app);
    for (size_t i = 0; menu->ticked && i < menu->ticked_count; i++)
        menu->ticked[i] = menu->items[menu->ticked[i]].value;
    if (menu->ticked)
        menu->accept(app, menu->ticked, menu->ticked_count, menu->argument);
    else if (menu->choose_by_name)
        menu->choose_by_name(app, menu->items[menu->cursor].name);
    else
        menu->choose(app, menu->items[menu->cursor].value, menu->argument);
    overlay_free(overlay);
}

/* Moves the cursor to a click on an item. */
static bool follow_click(Menu *menu, const Event *event) {
    int row = event->y - menu->rows.y, column = event->x - menu->rows.x;
    if (!event_is(event, "Click") || row < 0 || row >= menu->rows.height || column < 0 ||
        column >= menu->rows.width || menu->first + (size_t)row >= menu->count)
        return false;
    menu->cursor = menu->first + (size_t)row;
    return true;
}

static void take_ticks(Menu *menu, const Event *event) {
    if (follow_click(menu, event) || event_is(event, "Space x"))
        tick(menu, menu->cursor, !menu->items[menu->cursor].ticked);
    bool all = event_is(event, "a") && menu->ticked_count < menu->count;
    for (size_t i = 0; i < menu->count && event_is(event, "a o"); i++)
        tick(menu, i, all || (event_is(event, "o") && i == menu->cursor));
}

static void take_menu(App *app, Overlay *overlay, const Event *event) {
    Menu *menu = overlay->state;
    if (event_is(event, "Esc q"))
        overlay_close(app);
    else if (event_is(event, "Enter") || (!menu->ticked && follow_click(menu, event)))
        finish(app, overlay);
    else if (!scroll_by_event(event, &menu->cursor, menu->count - 1, menu->rows.height) &&
             menu->ticked)
        take_ticks(menu, event);
}

static Menu *open_list(App *app, const OverlayKind *kind, const char *title, const MenuItem *items,
                       size_t count) {
    Menu *menu = count > 0 ? overlay_open(app, kind, sizeof *menu) : NULL;
    if (!menu)
        return NULL;
    Arena *memory = &app->overlay->context.memory;
    *menu = (Menu){.title = arena_copy(memory, title),
                   .items = ARENA_NEW(memory, MenuItem, count),
                   .ticked = ARENA_NEW(memory, int, count),
                   .count = count};
    if (memory->failed) {
        overlay_close(app);
        return NULL;
    }
    for (size_t i = 0; i < count; i++)
        menu->items[i] = (MenuItem){arena_copy(memory, items[i].name),
                                    arena_copy(memory, items[i].note ? items[i].note : ""),
                                    items[i].value, false};
    return menu;
}

void menu_open(App *app, const char *title, const MenuItem *items, size_t count,
               MenuHandler *choose, int argument) {
    static const OverlayKind kind = {draw_menu, take_menu,
                                     .keys = "↑↓ move  Enter choose  Esc cancel"};
    Menu *menu = open_list(app, &kind, title, items, count);
    if (!menu)
        return;
    menu->ticked = NULL;
    menu->choose = choose;
    menu->argument = argument;
    for (size_t i = 0; i < count; i++)
        menu->cursor = items[i].ticked ? i : menu->cursor;
}

void menu_open_by_name(App *app, const char *title, const MenuItem *items, size_t count,
                       NameHandler *choose) {
    menu_open(app, title, items, count, NULL, 0);
    if (count > 0 && app->overlay)
        ((Menu *)app->overlay->state)->choose_by_name = choose;
}

void checklist_open(App *app, const char *title, const MenuItem *items, size_t count,
                    ChecklistHandler *accept, int argument) {
    static const OverlayKind kind = {
        draw_menu, take_menu,
        .keys = "↑↓ move  Space tick  o only this  a all or none  Enter accept  Esc cancel"};
    Menu *menu = open_list(app, &kind, title, items, count);
    if (!menu)
        return;
    menu->accept = accept;
    menu->argument = argument;
    for (size_t i = 0; i < count; i++)
        if (items[i].ticked)
            tick(menu, i, true);
}
