/* Each condition's rhythm: in a list of genes, in its finding, and on a gene's page. These add
 * nothing unless the view wants the rhythms. */
#pragma once

#include "ui/tui/widgets/gene_table.h"

/* Where the genes are ranked by a rhythm. */
void want_rhythms(App *app, WantedStages *wanted);
bool shows_rhythms(const App *app);

void add_rhythm_list_columns(App *app, GeneColumns *columns);
void explain_rhythm_columns(App *app, Text *page);

/* A clause on the kinds of change among the genes that `q` calls. False where there is none. */
bool add_rhythm_finding(App *app, const double *q, Text *text);

void add_gene_rhythms(Text *page, const App *app, size_t gene);
