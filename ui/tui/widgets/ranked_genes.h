/* What the views of ranked genes share: their stages, their table and the gene's pane. */
#pragma once

#include "ui/tui/widgets/gene_table.h"

void ranked_stages(App *app, WantedStages *wanted);
const GeneList *ranked_genes(App *app);
void ranked_status(App *app, Text *text);

/* The knobs for the test, and for the conditions and times where there is a choice. */
void ranked_add_selection_knobs(App *app, Knobs *knobs);

/* The symbol alone on a narrow screen, and the name too on a wide one. */
void add_fitting_names(GeneColumns *columns, const Dataset *data);
/* Signed; blank while `changes` is NULL. */
GeneColumn change_column(const double *changes, int priority);

/* Rank, movement, name, change, scores, significance and profile; add your own after them. */
GeneColumns ranked_columns(App *app);

/* A section of the help page. */
void ranked_explain_columns(App *app, Text *page);

/* Cuts a pane off the right of the area where there is room, and returns it. */
Rect ranked_cut_pane(Rect *area, const GeneColumns *columns);

/* The selected gene's plot and, where there is room, its details. */
void draw_gene_pane(App *app, Rect area);

typedef void AxisDrawer(App *app, Rect line, const Canvas *canvas);

/* The table, and the gene's pane beside it. `under_plot`, unless NULL, gets a row of the pane. */
void ranked_draw(App *app, Rect area, GeneColumns columns, AxisDrawer *under_plot);
