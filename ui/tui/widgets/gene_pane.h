/* The pane beside a table of genes, with the selected one in it. */
#pragma once

#include "ui/tui/widgets/gene_table.h"

/* Cuts a pane off the right of the area where there is room, and returns it. */
Rect ranked_cut_pane(Rect *area, const GeneColumns *columns);

/* The selected gene's plot and, where there is room, its details. */
void draw_gene_pane(App *app, Rect area);

typedef void AxisDrawer(App *app, Rect line, const Canvas *canvas);

/* The table, and the gene's pane beside it. `under_plot`, unless NULL, gets a row of the pane. */
void ranked_draw(App *app, Rect area, GeneColumns columns, AxisDrawer *under_plot);
