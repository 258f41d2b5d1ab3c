/* The titles of pages, panels and axes, which break where they are long. */
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

#include <string.h>

static const char TITLE_BREAK[] = " · ";

enum { MOST_TITLE_LINES = 3 };

/* The end of the words that fit; the text's end if all do, or not even the first. */
static const char *line_end(const Writer *writer, const char *text, Lettering lettering,
                            double room) {
    const char *end = strchr(text, '\0');
    if (text_width(writer, text, lettering) <= room)
        return end;
    for (const char *space = strchr(text, ' '); space; space = strchr(space + 1, ' ')) {
        const char *words = arena_copy_bytes(writer->scratch, text, (size_t)(space - text));
        if (text_width(writer, words, lettering) > room)
            break;
        end = space;
    }
    return end;
}

double write_page_title(const Writer *writer, const char *title, Box page) {
    double room = page.right - page.left, top = page.top;
    Lettering lettering = {.size = 1.2, .bold = true};
    if (text_width(writer, title, lettering) > room)
        lettering.size = 1;
    Lettering within_room = {lettering.size, room, .bold = true};
    for (int line = 1; *title; line++) {
        const char *end = line < MOST_TITLE_LINES ? line_end(writer, title, lettering, room)
                                                  : strchr(title, '\0');
        write_label(writer, page.left, top - writer->line / 2,
                    arena_copy_bytes(writer->scratch, title, (size_t)(end - title)), within_room);
        top -= writer->line;
        title = end + strspn(end, " ");
    }
    return top - (writer->paper.is_text ? 0 : 0.4 * writer->line);
}

AxisTitle axis_title(const Writer *writer, const char *label, double room) {
    AxisTitle title = {{label}, label != NULL, {.size = 1, .alignment = ALIGN_CENTRE}};
    if (text_width(writer, label, title.lettering) > room)
        title.lettering.size = 0.9;
    const char *end = label ? line_end(writer, label, title.lettering, room) : "";
    if (*end) { /* after a colon if that leaves a line, and else with lines of about one length */
        const char *colon = strstr(label, ": ");
        const char *half = line_end(writer, label, title.lettering,
                                    0.6 * text_width(writer, label, title.lettering));
        if (colon && colon < end && text_width(writer, colon + 2, title.lettering) <= room)
            end = colon + 1;
        else if (half < end)
            end = half;
        title.lines[0] = arena_copy_bytes(writer->scratch, label, (size_t)(end - label));
        title.lines[title.count++] = end + 1;
    }
    title.lettering.room = room;
    return title;
}

const char *title_break(const Writer *writer, const char *title, double room) {
    bool fits = text_width(writer, title, (Lettering){.bold = true}) <= room;
    return fits || !title ? NULL : strstr(title, TITLE_BREAK);
}

void write_title(const Writer *writer, const char *title, Box box) {
    const char *rest =
        box.top - box.bottom > 1.5 * writer->line ? title_break(writer, title, 0) : NULL;
    const char *first =
        rest ? arena_copy_bytes(writer->scratch, title, (size_t)(rest - title)) : title;
    Lettering lettering = {.bold = true, .room = box.right - box.left};
    double natural = text_width(writer, first, (Lettering){.bold = true});
    lettering.size = natural > lettering.room ? fmax(0.8, 0.99 * lettering.room / natural) : 1;
    write_label(writer, box.left, box.top - writer->line / 2, first, lettering);
    if (rest)
        write_label(writer, box.left, box.bottom + writer->line / 2, rest + strlen(TITLE_BREAK),
                    (Lettering){.size = 0.9, .room = lettering.room});
}
