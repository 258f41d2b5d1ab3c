/* What the laboratory adds to the screen: a heading with its keys, and the plot of its record. */
#pragma once

#include "ui/tui/lab/laboratory.h"

/* The guide's `draw`. */
void laboratory_draw(App *app, Rect *area);

/* The guide's `plot` and `figure`. */
extern const PlotKind laboratory_plot;
Figure *laboratory_figure(App *app, Context *context);
