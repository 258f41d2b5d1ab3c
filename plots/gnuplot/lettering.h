/* Measuring, quoting and placing text. */
#pragma once

#include "plots/description/figure.h"
#include "plots/gnuplot/writer.h"

typedef struct {
    double size; /* as a share of the font's; 0 for 1 */
    double room; /* longer text is cut; 0 for no limit */
    Alignment alignment;
    bool bold, upright; /* upright text reads from the bottom up */
} Lettering;

/* No less than the width that the text will have. 0 for NULL. */
double text_width(const Writer *writer, const char *text, Lettering lettering);
/* The only way that users' text gets into a script. */
void write_string(const Writer *writer, const char *text, Lettering lettering);
/* The same for a tick's name, which gnuplot takes for a format. */
void write_tick(const Writer *writer, const char *name, double at, Lettering lettering);
void write_font(const Writer *writer, Lettering lettering);
/* (x, y) is the middle of the text's height. Nothing for NULL. */
void write_label(const Writer *writer, double x, double y, const char *text, Lettering lettering);
void write_position(const Writer *writer, double x, double y);
void write_margins(const Writer *writer, Box plot);
