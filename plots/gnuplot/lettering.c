#include "plots/gnuplot/lettering.h"

#include "plots/canvas/spelling.h"

#include <math.h>
#include <string.h>

/* gnuplot's text buffers are not all unlimited. */
enum { MOST_CHARACTERS = 240 };

static double size_of(const Writer *writer, Lettering lettering) {
    return lettering.size > 0 && !writer->paper.is_text ? lettering.size : 1;
}

/* After DejaVu Sans, the widest font that is likely to stand in. It does not depend on the locale,
 * so neither does the picture. */
static double character_width(const Writer *writer, uint32_t code, Lettering lettering) {
    bool wide = code >= 0x2E80 || (code >= 0x1100 && code < 0x1160);
    if (code >= 0x300 && code < 0x370)
        return 0;
    if (writer->paper.is_text)
        return wide ? 2 : 1;
    double ems = 0.63;
    if (wide || (code < 0x80 && strchr("mwMW%@", (int)code)))
        ems = 1;
    else if (code < 0x80 && strchr(" fijlrtI.,:;'|!()[]-/", (int)code))
        ems = 0.35;
    else if ((code >= 'A' && code <= 'Z') || code >= 0x80)
        ems = 0.72;
    return ems * FONT_POINTS * size_of(writer, lettering) * (lettering.bold ? 1.13 : 1);
}

static double visible_width(const Writer *writer, const char *visible, Lettering lettering) {
    double width = 0;
    while (*visible)
        width += character_width(writer, utf8_next(&visible), lettering);
    return width;
}

static Text as_shown(const Writer *writer, const char *text) {
    AUTO_TEXT Text visible = {0};
    text_add_visible(&visible, text);
    Text shown = {0};
    for (const char *cursor = text_string(&visible); *cursor;) {
        uint32_t code = utf8_next(&cursor);
        if (code >= 0x80 && writer->paper.is_x11)
            text_add(&shown, spelled_in_ascii(code));
        else
            text_add_character(&shown, code);
    }
    writer->script->failed |= visible.failed || shown.failed;
    return shown;
}

double text_width(const Writer *writer, const char *text, Lettering lettering) {
    AUTO_TEXT Text visible = as_shown(writer, text ? text : "");
    double width = visible_width(writer, text_string(&visible), lettering);
    return lettering.room > 0 ? fmin(width, lettering.room) : width;
}

/* Inside double quotes gnuplot runs `commands` and reads escapes, so only harmless characters go
 * as they are. It would read a digit after an octal escape as part of it. */
static void write_character(Text *script, uint32_t code, bool *escaped) {
    bool is_digit = code >= '0' && code <= '9';
    bool is_letter = (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
    *escaped =
        code < 0x80 && !is_letter && (is_digit ? *escaped : !strchr(" _.,:+-=()/*|", (int)code));
    if (*escaped)
        text_printf(script, "\\%03o", (unsigned)code);
    else /* XML has no U+FFFE or U+FFFF */
        text_add_character(script, (code | 1) == 0xFFFF ? 0xFFFD : code);
}

static void write_quoted(const Writer *writer, const char *text, Lettering lettering,
                         bool is_format) {
    AUTO_TEXT Text visible = as_shown(writer, text);
    const char *cursor = text_string(&visible);
    double room = INFINITY;
    if (lettering.room > 0 && visible_width(writer, cursor, lettering) > lettering.room + 1e-6)
        room = lettering.room - character_width(writer, 'M', lettering);
    text_add_char(writer->script, '"');
    bool escaped = false;
    uint32_t previous = 0;
    for (size_t count = 0; *cursor; count++) {
        uint32_t code = utf8_next(&cursor);
        room -= character_width(writer, code, lettering);
        if (room < 0 || count == MOST_CHARACTERS) {
            text_add(writer->script, writer->paper.is_text || writer->paper.is_x11 ? "~" : "…");
            break;
        }
        /* The SVG terminal lets "&#" and "]>" through as markup: a zero-width space breaks them
         * up. */
        if (!writer->paper.is_text && !writer->paper.is_x11 &&
            ((previous == '&' && code == '#') || (previous == ']' && code == '>')))
            write_character(writer->script, 0x200B, &escaped);
        if (code == '%' && is_format)
            write_character(writer->script, code, &escaped);
        write_character(writer->script, code, &escaped);
        previous = code;
    }
    text_add_char(writer->script, '"');
}

void write_string(const Writer *writer, const char *text, Lettering lettering) {
    write_quoted(writer, text, lettering, false);
}

void write_tick(const Writer *writer, const char *name, double at, Lettering lettering) {
    write_quoted(writer, name, lettering, true);
    text_printf(writer->script, " %.12g", at);
}

void write_font(const Writer *writer, Lettering lettering) {
    /* The SVG terminal would take a colon for part of the family's name. */
    const char *bold = writer->paper.is_svg ? " Bold" : ":Bold";
    if (!writer->paper.is_text && !writer->paper.is_x11)
        text_printf(writer->script, " font '" FONT_NAME "%s,%.3g'", lettering.bold ? bold : "",
                    FONT_POINTS * size_of(writer, lettering));
}

/* The text terminal's screen runs from its first cell to its last, and it rounds down. */
static double screen_share(const Writer *writer, double at, double size) {
    return writer->paper.is_text ? (floor(at) + 0.01) / (size - 1) : at / size;
}

void write_position(const Writer *writer, double x, double y) {
    text_printf(writer->script, " screen %.5f,%.5f", screen_share(writer, x, writer->paper.width),
                screen_share(writer, y, writer->paper.height));
}

void write_margins(const Writer *writer, Box plot) {
    Paper paper = writer->paper;
    text_printf(writer->script,
                "set lmargin at screen %.5f; set rmargin at screen %.5f\n"
                "set bmargin at screen %.5f; set tmargin at screen %.5f\n",
                screen_share(writer, plot.left, paper.width),
                screen_share(writer, plot.right, paper.width),
                screen_share(writer, plot.bottom, paper.height),
                screen_share(writer, plot.top, paper.height));
}

void write_label(const Writer *writer, double x, double y, const char *text, Lettering lettering) {
    static const char *const alignments[] = {"left", "center", "right"};
    if (!text)
        return;
    text_add(writer->script, "set label ");
    write_string(writer, text, lettering);
    text_add(writer->script, " at");
    write_position(writer, x, y);
    text_printf(writer->script, " %s%s front", alignments[lettering.alignment],
                lettering.upright ? " rotate by 90" : "");
    write_font(writer, lettering);
    text_add_char(writer->script, '\n');
}
