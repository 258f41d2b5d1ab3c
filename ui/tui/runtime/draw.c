#include "ui/tui/runtime/draw.h"

#include "plots/canvas/spelling.h"
#include "ui/tui/runtime/terminal.h"

#include <curses.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

enum { NO_BREAK_SPACE = 0xA0 };

Rect cut_top(Rect *area, int size) {
    Rect part = *area;
    part.height = max_int(0, min_int(size, area->height));
    area->y += part.height;
    area->height -= part.height;
    return part;
}

Rect cut_bottom(Rect *area, int size) {
    Rect part = *area;
    *area = cut_top(&part, area->height - size);
    return part;
}

Rect cut_left(Rect *area, int size) {
    Rect part = *area;
    part.width = max_int(0, min_int(size, area->width));
    area->x += part.width;
    area->width -= part.width;
    return part;
}

Rect cut_right(Rect *area, int size) {
    Rect part = *area;
    *area = cut_left(&part, area->width - size);
    return part;
}

Rect screen_rect(void) {
    return (Rect){0, 0, LINES, COLS};
}

Rect draw_begin(void) {
    erase();
    dimming_restore(&(bool){false});
    return screen_rect();
}

void draw_finish(void) {
    refresh();
}

static void use_ink(TextInk ink) {
    if (is_dimming())
        ink = (ink | INK_DIM) & ~(TextInk)INK_BOLD;
    attr_t attributes = (ink & INK_BOLD ? A_BOLD : 0) | (ink & INK_DIM ? A_DIM : 0) |
                        (ink & INK_REVERSE ? A_REVERSE : 0) |
                        (ink & INK_UNDERLINE ? A_UNDERLINE : 0);
    attr_set(attributes, (short)(terminal_has_colour() ? ink & 0xFF : 0), NULL);
}

/* What stands on the screen for a character. */
typedef struct {
    wchar_t characters[10];
    int width;
} Glyph;

static Glyph spelled(const char *ascii) {
    Glyph glyph = {{0}, 0};
    for (; ascii[glyph.width]; glyph.width++)
        glyph.characters[glyph.width] = (unsigned char)ascii[glyph.width];
    return glyph;
}

static Glyph glyph_of(uint32_t code_point) {
    if (code_point >= ' ' && code_point < 0x7F)
        return (Glyph){{(wchar_t)code_point}, 1};
    if (code_point == NO_BREAK_SPACE)
        return spelled(" ");
    if (!character_is_inert(code_point)) {
        char escape[10];
        snprintf(escape, sizeof escape, code_point < 0x100 ? "\\x%02x" : "\\u%04x",
                 (unsigned)(code_point & 0xFFFF));
        return spelled(escape);
    }
    int width = terminal_is_unicode() ? wcwidth((wchar_t)code_point) : -1;
    if (width >= 0)
        return (Glyph){{(wchar_t)code_point}, width};
    /* Between facts that hold numbers, a dash would read as a minus. */
    return spelled(code_point == U'·' ? "|" : spelled_in_ascii(code_point));
}

int screen_width(const char *text) {
    int width = 0;
    while (*text)
        width += glyph_of(utf8_next(&text)).width;
    return width;
}

static void put_glyph(Rect *line, Glyph glyph) {
    /* A combining mark joins the character that was just written. */
    if (glyph.width > 0)
        move(line->y, line->x);
    addwstr(glyph.characters);
    cut_left(line, glyph.width);
}

/* Draws from `text` up to `end` as far as it fits. */
static void put_span(Rect *line, const char *text, const char *end) {
    for (int first = line->x; text < end;) {
        Glyph glyph = glyph_of(utf8_next(&text));
        if (glyph.width > line->width)
            break;
        if (glyph.width > 0 || (line->x > first && line->width > 0))
            put_glyph(line, glyph);
    }
}

void draw_text(Rect *line, TextInk ink, const char *text) {
    if (line->height <= 0 || line->width <= 0)
        return;
    use_ink(ink);
    if (screen_width(text) <= line->width) {
        put_span(line, text, text + strlen(text));
        return;
    }
    Rect last = cut_right(line, 1);
    put_span(line, text, text + strlen(text));
    *line = (Rect){line->y, line->x, line->height, line->width + last.width};
    put_glyph(line, glyph_of(terminal_is_unicode() ? 0x2026 : '~'));
    while (line->width > 0)
        put_glyph(line, glyph_of(' '));
}

void draw_printf(Rect *line, TextInk ink, const char *format, ...) {
    AUTO_TEXT Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    draw_text(line, ink, text_string(&text));
}

void draw_fill(Rect area, TextInk ink, const char *character) {
    Glyph glyph = glyph_of(utf8_next(&character));
    use_ink(ink);
    while (area.height > 0)
        for (Rect line = cut_top(&area, 1); glyph.width > 0 && line.width >= glyph.width;)
            put_glyph(&line, glyph);
}

void draw_cell(Rect *line, int width, Alignment alignment, TextInk ink, const char *text) {
    Rect cell = cut_left(line, width);
    cell.height = min_int(cell.height, 1);
    int spare = cell.width - screen_width(text);
    if (alignment != ALIGN_LEFT)
        draw_fill(cut_left(&cell, alignment == ALIGN_RIGHT ? spare : spare / 2), ink, " ");
    draw_text(&cell, ink, text);
    draw_fill(cell, ink, " ");
}

static void draw_edge(Rect line, const char *left, const char *title, const char *right) {
    draw_fill(line, INK_DIM, "─");
    Rect corner = cut_right(&line, 1);
    draw_text(&corner, INK_DIM, right);
    draw_text(&line, INK_DIM, left);
    cut_left(&line, 1);
    if (title)
        draw_printf(&line, INK_BOLD, " %s ", title);
}

Rect draw_box(Rect area, const char *title) {
    draw_fill(area, INK_PLAIN, " ");
    draw_edge(cut_top(&area, 1), "┌", title, "┐");
    draw_edge(cut_bottom(&area, 1), "└", NULL, "┘");
    draw_fill(cut_left(&area, 1), INK_DIM, "│");
    draw_fill(cut_right(&area, 1), INK_DIM, "│");
    cut_left(&area, 1);
    cut_right(&area, 1);
    return area;
}

/* The end of the longest run of whole words that fits, or else of as much of one word as does. */
static const char *line_end(const char *text, int width) {
    const char *word_end = NULL, *at = text;
    for (int used = 0; *at;) {
        const char *start = at;
        if (*at == ' ' && at > text)
            word_end = at;
        used += glyph_of(utf8_next(&at)).width;
        if (used > width && start > text)
            return word_end ? word_end : start;
    }
    return at;
}

int draw_wrapped(Rect area, int skipped, TextInk ink, const char *text) {
    int rows = 0;
    use_ink(ink);
    for (; *text; rows++) {
        const char *end = line_end(text, area.width);
        Rect line = cut_top(&area, rows >= skipped);
        if (line.height > 0)
            put_span(&line, text, end);
        text = end + strspn(end, " ");
    }
    return rows;
}

Canvas draw_panel(Rect area, const Panel *panel, Context *context) {
    CanvasOptions options = {(size_t)area.width, (size_t)area.height, !terminal_is_unicode(),
                             !terminal_has_colour()};
    Canvas canvas;
    if (!panel || !canvas_draw(panel, options, &canvas, context))
        return (Canvas){0};
    for (size_t row = 0; row < canvas.height; row++) {
        for (size_t column = 0; column < canvas.width; column++) {
            const CanvasCell *cell = canvas_cell(&canvas, column, row);
            if (cell->code_point == 0 || (cell->code_point == ' ' && !cell->inverse))
                continue;
            Rect line = {area.y + (int)row, area.x + (int)column, 1, area.width - (int)column};
            Glyph glyph = glyph_of(cell->code_point);
            use_ink(cell->colour | (cell->bold ? INK_BOLD : 0) | (cell->dim ? INK_DIM : 0) |
                    (cell->inverse ? INK_REVERSE : 0));
            if (glyph.width <= line.width)
                put_glyph(&line, glyph);
        }
    }
    return canvas;
}
