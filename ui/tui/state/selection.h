/* The selected gene and the marks. Both are kept by row of the table, so they stay on their genes
 * through every change of order, view and transform. */
#pragma once

#include "ui/tui/state/app.h"

/* The view's genes, or NULL while there are none. */
const GeneList *app_genes(App *app);

/* The position of the selected gene in that list; the first if it is not there. */
size_t app_cursor(App *app, const GeneList *list);

/* As an index of app_data(app); NO_INDEX where there is none. */
size_t app_selected_gene(App *app);
void app_select_gene(App *app, size_t gene);

bool app_is_marked(const App *app, size_t gene);
void app_mark(App *app, size_t gene, bool marked);

/* In the order of the view's list, then of the table. Check allocated(context, NULL) afterwards. */
GeneList app_marked_genes(App *app, Context *context);
