#include "ui/tui/actions/snapshot.h"

#include "ui/tui/state/selection.h"

/* Those of the list first, in its order; then any that the transform has dropped. */
static TableRows marked_rows(App *app, Context *context) {
    const Document *document = app->document;
    const Dataset *data = app_data(app);
    GeneList listed = data ? app_marked_genes(app, context) : (GeneList){0};
    size_t *rows = ALLOCATE(context, size_t, document->mark_count), count = 0;
    if (context->memory.failed)
        return (TableRows){0};
    for (; count < listed.count; count++)
        rows[count] = data->table_rows[listed.genes[count]];
    for (size_t row = 0; count < document->mark_count; row++)
        if (document->session.marks[row] && (!data || gene_of_table_row(data, row) == NO_INDEX))
            rows[count++] = row;
    return (TableRows){rows, count};
}

Snapshot app_snapshot(App *app, Context *context) {
    Snapshot snapshot = {*app_settings(app), marked_rows(app, context),
                         .view = view_names[app->view]};
    snapshot.settings.values[PARAMETER_GENE] = value_default(PARAMETER_GENE);
    snapshot.settings.values[PARAMETER_PATHWAY] = text_value(app->document->chosen_set);
    size_t gene = app_data(app) ? app_selected_gene(app) : NO_INDEX;
    size_t *row = ALLOCATE(context, size_t, 1);
    if (row) {
        *row = gene == NO_INDEX ? app->document->selected_row : app_data(app)->table_rows[gene];
        snapshot.selected = (TableRows){row, *row != NO_INDEX};
    }
    return snapshot;
}
