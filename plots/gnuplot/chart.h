/* A panel with axes: the room that its ticks, labels and legend take, and its commands. */
#pragma once

#include "plots/gnuplot/parts.h"

typedef struct {
    const Panel *panel;
    Scale x, y;
    Ticks y_ticks;
    AxisTitle x_title, y_title;
    Legend legend;
    Box box;
} Chart;

/* The room round the data, which all the charts of a page share so that their axes line up. */
typedef struct {
    double left, bottom, title, legend;
} Margins;

/* Sets each chart's scales, for a box of this size. Heat maps are passed over. */
Margins measure_charts(const Writer *writer, Chart *charts, size_t count, double width,
                       double height);
/* In its box. Names of points that find no room get a notice. */
void write_chart(const Writer *writer, Chart *chart, Margins margins, Context *context);
