#include "ui/tui/tabs.h"

typedef enum { TITLE_WHOLE, TITLE_SHORT, TITLE_NONE } TitleLength;

/* The tab on screen always has a title, and brackets, which stand in the gaps. */
typedef struct {
    int margin, gap;
    TitleLength titles;
} TabLayout;

/* The roomiest first. */
static const TabLayout layouts[] = {
    {1, 3, TITLE_WHOLE}, {1, 2, TITLE_WHOLE}, {0, 2, TITLE_WHOLE},
    {1, 2, TITLE_SHORT}, {0, 2, TITLE_SHORT}, {1, 2, TITLE_NONE},
};

static const char *tab_text(const App *app, ViewId view, TitleLength length, Arena *memory) {
    const char *title = app->views[view]->title;
    if (length == TITLE_SHORT && app->views[view]->short_title)
        title = app->views[view]->short_title;
    if (view == app->view)
        return arena_printf(memory, "[%d %s]", (int)view + 1, title);
    if (length == TITLE_NONE)
        return arena_printf(memory, "%d", (int)view + 1);
    return arena_printf(memory, "%d %s", (int)view + 1, title);
}

static int space_before(const App *app, ViewId view, TabLayout layout) {
    int brackets = (view == app->view) + (view == app->view + 1);
    return max_int((view == 0 ? layout.margin : layout.gap) - brackets, 0);
}

static int tabs_width(const App *app, TabLayout layout, Arena *scratch) {
    int width = 0;
    for (ViewId view = 0; view < VIEW_COUNT; view++)
        width += space_before(app, view, layout) +
                 screen_width(tab_text(app, view, layout.titles, scratch));
    return width;
}

static void click_tab(App *app, int view, int y, int x) {
    (void)y;
    (void)x;
    app_show_view(app, (ViewId)view);
}

void tabs_draw(App *app, Rect line) {
    AUTO_ARENA Arena scratch = {0};
    const TabLayout *layout = layouts;
    while (layout + 1 < layouts + COUNT_OF(layouts) &&
           tabs_width(app, *layout, &scratch) > line.width)
        layout++;
    for (ViewId view = 0; view < VIEW_COUNT; view++) {
        Rect tab = line;
        cut_left(&line, space_before(app, view, *layout));
        draw_text(&line, view == app->view ? INK_REVERSE | INK_BOLD : INK_PLAIN,
                  tab_text(app, view, layout->titles, &scratch));
        tab.width -= line.width;
        app_hot_spot(app, tab, click_tab, (int)view);
    }
}
