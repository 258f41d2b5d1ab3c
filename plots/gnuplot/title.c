/* A panel's title, on one line or two. */
#include "plots/gnuplot/lettering.h"
#include "plots/gnuplot/parts.h"

#include <string.h>

static const char TITLE_BREAK[] = " · ";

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
