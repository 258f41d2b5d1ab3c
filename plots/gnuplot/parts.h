/* The parts of a panel that script.c puts together. Private to this folder. */
#pragma once

#include "plots/description/figure.h"
#include "plots/description/legend.h"
#include "plots/description/scale.h"
#include "plots/gnuplot/lettering.h"

/* layers.c */

/* The data blocks and the plot command of a panel whose axes are set. */
void write_layers(const Writer *writer, const Panel *panel, Scale x, Scale y);

/* point_names.c */

/* The panel's movable texts, within `plot` or above it up to `ceiling`. Returns how many found no
 * room. */
size_t write_point_names(const Writer *writer, const Panel *panel, Scale x, Scale y, Box plot,
                         double ceiling);

/* heat.c */

/* All of a panel, in `box`. */
void write_heat_map(const Writer *writer, const Panel *panel, Box box);

/* styles.c */

/* These add the options of a plot element, an arrow or an object. */
void write_line_style(const Writer *writer, Style style);
void write_point_style(const Writer *writer, Style style);
void write_fill_style(const Writer *writer, const Layer *layer);

/* The height that the legend takes at this width, within `most`. */
double legend_height(const Writer *writer, const Legend *legend, double width, double most);
void write_legend(const Writer *writer, const Legend *legend, Box box);

/* title.c */

/* At the top of the page, on as many as three lines. Returns its bottom. */
double write_page_title(const Writer *writer, const char *title, Box page);

typedef struct {
    const char *lines[2];
    size_t count;
    Lettering lettering;
} AxisTitle;

/* `label` may be NULL. */
AxisTitle axis_title(const Writer *writer, const char *label, double room);

/* Where a title that is wider than `room` can go on to a second line; else NULL. */
const char *title_break(const Writer *writer, const char *title, double room);
/* On two lines if the box has room for them, so that a page's titles look alike. */
void write_title(const Writer *writer, const char *title, Box box);
