#include "plots/canvas/pen.h"

#include "plots/canvas/spelling.h"

#include <stdlib.h>
#include <wchar.h>

static void add_character(Label *label, uint32_t code_point, bool ascii) {
    if (ascii && code_point >= 0x80) {
        for (const char *letter = spelled_in_ascii(code_point); *letter; letter++)
            label->cells[label->width++] = (uint32_t)*letter;
        return;
    }
    /* Outside a UTF-8 locale wcwidth knows ASCII only. */
    int width = MB_CUR_MAX > 1 ? wcwidth((wchar_t)code_point) : 1;
    if (width != 0)
        label->cells[label->width++] = width < 0 ? 0xFFFD : code_point;
    if (width == 2)
        label->cells[label->width++] = 0;
}

Label pen_label(const Pen *pen, const char *string) {
    AUTO_TEXT Text visible = {0};
    text_add_visible(&visible, string ? string : "");
    pen->scratch->failed |= visible.failed;
    /* The longest spelling has three letters for each byte. */
    Label label = {ARENA_NEW(pen->scratch, uint32_t, 3 * visible.length), 0};
    for (const char *cursor = text_string(&visible); label.cells && *cursor;)
        add_character(&label, utf8_next(&cursor), pen->options.ascii);
    return label;
}

void pen_put(const Pen *pen, size_t column, size_t row, CanvasCell cell) {
    const Canvas *canvas = pen->canvas;
    if (column >= canvas->width || row >= canvas->height)
        return;
    CanvasCell *at = &canvas->cells[row * canvas->width + column];
    /* Half of a wide character cannot stay. */
    if (at->code_point == 0 && cell.code_point != 0)
        at[-1].code_point = ' ';
    if (column + 1 < canvas->width && at[1].code_point == 0)
        at[1].code_point = ' ';
    *at = cell;
}

size_t pen_write(const Pen *pen, size_t column, size_t row, Label label, size_t room,
                 CanvasCell look) {
    room = min_size(room, minus(pen->canvas->width, column));
    bool cut = label.width > room;
    size_t count = cut ? minus(room, 1) : label.width;
    if (cut && count > 0 && label.cells[count] == 0)
        count--;
    for (size_t i = 0; i < count; i++) {
        look.code_point = label.cells[i];
        pen_put(pen, column + i, row, look);
    }
    if (cut && room > 0) {
        look.code_point = pen_glyph(pen, U'…', '~');
        pen_put(pen, column + count++, row, look);
    }
    return count;
}
