/* What the views of ranked genes share: their stages, their status and their table's columns. */
#pragma once

#include "ui/tui/widgets/gene_table.h"

void ranked_stages(App *app, WantedStages *wanted);
const GeneList *ranked_genes(App *app);
void ranked_status(App *app, Text *text);

/* The knobs for the test, and for the conditions and times where there is a choice. */
void ranked_add_selection_knobs(App *app, Knobs *knobs);

/* The symbol alone on a narrow screen, and the name too on a wide one. */
void add_fitting_names(GeneColumns *columns, const Dataset *data);
/* The view must want whole_courses_stage. */
void add_profile_column(App *app, GeneColumns *columns);
/* Signed; blank while `changes` is NULL. */
GeneColumn change_column(const double *changes, int priority);

/* Rank, movement, name, change, scores, significance and profile; add your own after them. */
GeneColumns ranked_columns(App *app);

/* A section of the help page. */
void ranked_explain_columns(App *app, Text *page);
