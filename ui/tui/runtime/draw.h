/* Drawing, always clipped to a rectangle, which may be empty. Any text is safe to draw: control
 * characters are spelled out, and symbols become ASCII where the locale is not UTF-8. */
#pragma once

#include "plots/canvas/canvas.h"
#include "ui/tui/runtime/dimming.h"

typedef struct {
    int y, x, height, width;
} Rect;

/* Each takes up to `size` rows or columns off one side of *area, and returns them. */
Rect cut_top(Rect *area, int size);
Rect cut_bottom(Rect *area, int size);
Rect cut_left(Rect *area, int size);
Rect cut_right(Rect *area, int size);

/* A Colour, with any of these. */
typedef unsigned TextInk;
enum {
    INK_PLAIN = 0,
    INK_BOLD = 1 << 8,
    INK_DIM = 1 << 9,
    INK_REVERSE = 1 << 10,
    INK_UNDERLINE = 1 << 11,
    INK_ACCENT = COLOUR_SKY,
    INK_NOTICE = COLOUR_ORANGE,
    INK_ERROR = COLOUR_VERMILION | INK_BOLD,
};

/* Blanks the screen and returns it; draw_finish shows what was drawn. */
Rect draw_begin(void);
void draw_finish(void);
Rect screen_rect(void);

int screen_width(const char *text);

/* These write on the first row of *line, and take what they used off its left. Text that does not
 * fit ends in an ellipsis. */
void draw_text(Rect *line, TextInk ink, const char *text);
PRINTF_LIKE(3, 4) void draw_printf(Rect *line, TextInk ink, const char *format, ...);
/* Exactly `width` columns, padded. */
void draw_cell(Rect *line, int width, Alignment alignment, TextInk ink, const char *text);

/* Fills the area with one character. */
void draw_fill(Rect area, TextInk ink, const char *character);
/* Clears a box with a border, and returns its inside. */
Rect draw_box(Rect area, const char *title);

/* Breaks at spaces. Returns the rows needed, which may be more than the area has; an area of no
 * height just measures. The first `skipped` rows are left out. */
int draw_wrapped(Rect area, int skipped, TextInk ink, const char *text);

/* Draws a panel in braille. The canvas lasts as long as the context, and tells where the axes are.
 */
Canvas draw_panel(Rect area, const Panel *panel, Context *context);
