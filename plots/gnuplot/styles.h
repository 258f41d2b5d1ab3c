/* How lines, points and areas look, and the legend that shows it. */
#pragma once

#include "plots/description/legend.h"
#include "plots/gnuplot/writer.h"

/* These add the options of a plot element, an arrow or an object. */
void write_line_style(const Writer *writer, Style style);
void write_point_style(const Writer *writer, Style style);
void write_fill_style(const Writer *writer, const Layer *layer);

/* The height that the legend takes at this width, within `most`. */
double legend_height(const Writer *writer, const Legend *legend, double width, double most);
void write_legend(const Writer *writer, const Legend *legend, Box box);
