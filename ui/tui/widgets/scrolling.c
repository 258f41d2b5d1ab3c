#include "ui/tui/widgets/scrolling.h"

#include "ui/tui/runtime/draw.h"

bool scroll_by_event(const Event *event, size_t *position, size_t last, int page_rows) {
    size_t page = (size_t)max_int(page_rows - 1, 1);
    const struct {
        const char *up, *down;
        size_t rows;
    } moves[] = {{"Up k", "Down j", 1},
                 {"WheelUp", "WheelDown", 3},
                 {"PgUp Ctrl-B", "PgDn Ctrl-F", page},
                 {"Home", "End G", last}};
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        if (event_is(event, moves[i].up))
            *position -= min_size(*position, moves[i].rows);
        else if (event_is(event, moves[i].down))
            *position = min_size(*position + moves[i].rows, last);
        else
            continue;
        return true;
    }
    return false;
}

size_t cursor_after(size_t cursor, int step, int page_rows, size_t count) {
    if (step == BY_PAGE || step == -BY_PAGE)
        step = step / BY_PAGE * max_int(page_rows - 1, 1);
    long long wanted = (long long)cursor + step;
    return wanted < 0 ? 0 : min_size((size_t)wanted, count - 1);
}

size_t scroll_to_cursor(size_t first, size_t cursor, size_t rows, size_t count) {
    bool far = cursor + rows < first || cursor >= first + 2 * rows;
    if (far)
        first = cursor - min_size(cursor, rows / 2);
    first = min_size(first, cursor);
    if (cursor >= first + rows)
        first = cursor + 1 - rows;
    return min_size(first, count - rows);
}

void draw_more_sign(Rect box) {
    Rect edge = cut_bottom(&box, 1), corner = cut_right(&edge, 11);
    draw_text(&corner, INK_ACCENT, " ↓ more ");
}
