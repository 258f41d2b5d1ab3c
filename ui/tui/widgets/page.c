#include "ui/tui/widgets/page.h"

#include "ui/tui/widgets/scrolling.h"
#include <string.h>

enum { WIDEST_TERM = 24 };

typedef struct {
    const char *title, *fixed;
    PageFiller *fill;
    PageOpener *open_other;
    size_t first, last_first;
    int rows;
} Page;

static int widest_term(const char *page, Arena *scratch) {
    int widest = 0;
    for (size_t length; *page; page += length + (page[length] == '\n')) {
        size_t term = strcspn(page, "\t\n");
        length = strcspn(page, "\n");
        if (term < length)
            widest = max_int(widest, screen_width(arena_copy_bytes(scratch, page, term)));
    }
    return min_int(widest, WIDEST_TERM);
}

/* Draws one line of a page, less its first `skipped` rows, and returns the rows that it needs. */
static int draw_line(Rect area, int skipped, const char *line, int term_width, Arena *scratch) {
    bool is_fixed = line[0] == PAGE_FIXED[0], is_heading = line[0] == PAGE_HEADING[0];
    Rect first_row = area;
    first_row.height = min_int(area.height, skipped <= 0);
    if (is_fixed || is_heading) {
        draw_text(&first_row, is_heading ? INK_BOLD | INK_ACCENT : INK_PLAIN, line + 1);
        return 1;
    }
    const char *tab = strchr(line, '\t');
    if (tab) {
        draw_cell(&first_row, term_width, ALIGN_LEFT, INK_BOLD,
                  arena_copy_bytes(scratch, line, (size_t)(tab - line)));
        cut_left(&area, term_width + 2);
    }
    return max_int(1, draw_wrapped(area, skipped, INK_PLAIN, tab ? tab + 1 : line));
}

int draw_page(Rect area, int skipped, const char *page) {
    AUTO_ARENA Arena scratch = {0};
    int term_width = widest_term(page, &scratch), rows = 0;
    for (size_t length; *page; page += length + (page[length] == '\n')) {
        length = strcspn(page, "\n");
        int needed = draw_line(area, skipped - rows, arena_copy_bytes(&scratch, page, length),
                               term_width, &scratch);
        cut_top(&area, min_int(needed, rows + needed - skipped));
        rows += needed;
    }
    return rows;
}

static void draw_overlay(App *app, Overlay *overlay, Rect area) {
    Page *page = overlay->state;
    AUTO_TEXT Text text = {0};
    if (page->fill)
        page->fill(app, &text);
    const char *lines = page->fill ? text_string(&text) : page->fixed;
    Rect inside = draw_box(area, page->title);
    int rows = draw_page((Rect){.width = inside.width}, 0, lines);
    page->rows = inside.height;
    page->last_first = (size_t)max_int(rows - inside.height, 0);
    page->first = min_size(page->first, page->last_first);
    draw_page(inside, (int)page->first, lines);
    if (page->first < page->last_first)
        draw_more_sign(area);
}

static void take_event(App *app, Overlay *overlay, const Event *event) {
    Page *page = overlay->state;
    if (page->open_other && event_is(event, "Tab Shift-Tab ?"))
        page->open_other(app);
    else if (event_is(event, "Space"))
        page->first = min_size(page->first + (size_t)page->rows, page->last_first);
    else if (!scroll_by_event(event, &page->first, page->last_first, page->rows) &&
             event_is(event, "Esc q Enter"))
        overlay_close(app);
}

static Page *open_titled(App *app, const char *title) {
    static const OverlayKind kind = {draw_overlay, take_event, .keys = "↑↓ scroll  Esc close"};
    Page *page = overlay_open(app, &kind, sizeof *page);
    if (page)
        page->title = arena_copy(&app->overlay->context.memory, title);
    return page;
}

void page_open(App *app, const char *title, PageFiller *fill) {
    Page *page = open_titled(app, title);
    if (page)
        page->fill = fill;
}

void page_open_paired(App *app, const char *title, PageFiller *fill, PageOpener *open_other) {
    static const OverlayKind kind = {draw_overlay, take_event,
                                     .keys = "↑↓ scroll  Tab other page  Esc close"};
    page_open(app, title, fill);
    if (!app->overlay)
        return;
    app->overlay->kind = &kind;
    ((Page *)app->overlay->state)->open_other = open_other;
}

void page_open_fixed(App *app, const char *title, const char *lines) {
    Page *page = open_titled(app, title);
    AUTO_TEXT Text text = {0};
    for (size_t length; *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        text_printf(&text, PAGE_FIXED "%.*s\n", (int)length, lines);
    }
    if (page)
        page->fixed = arena_copy(&app->overlay->context.memory, text_string(&text));
}
