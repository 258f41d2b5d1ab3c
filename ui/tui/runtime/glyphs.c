#include "ui/tui/runtime/glyphs.h"

#include "plots/canvas/spelling.h"
#include "ui/tui/runtime/terminal.h"

#include <stdio.h>

enum { NO_BREAK_SPACE = 0xA0 };

static Glyph spelled(const char *ascii) {
    Glyph glyph = {{0}, 0};
    for (; ascii[glyph.width]; glyph.width++)
        glyph.characters[glyph.width] = (unsigned char)ascii[glyph.width];
    return glyph;
}

Glyph glyph_of(uint32_t code_point) {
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
