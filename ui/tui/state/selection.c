#include "ui/tui/state/selection.h"

const GeneList *app_genes(App *app) {
    const GeneList *list = app_data(app) && app_view(app)->genes ? app_view(app)->genes(app) : NULL;
    return list && list->count > 0 ? list : NULL;
}

void app_select_gene(App *app, size_t gene) {
    app->document->selected_row = app_data(app)->table_rows[gene];
    app->document->selection_is_chosen = true;
}

size_t app_cursor(App *app, const GeneList *list) {
    if (!app->document->selection_is_chosen || app->document->selected_row == NO_INDEX)
        app->document->selected_row = app_data(app)->table_rows[list->genes[0]];
    size_t gene = gene_of_table_row(app_data(app), app->document->selected_row);
    for (size_t i = 0; i < list->count && gene != NO_INDEX; i++)
        if (list->genes[i] == gene)
            return i;
    return 0;
}

size_t app_selected_gene(App *app) {
    const GeneList *list = app_genes(app);
    if (list)
        return list->genes[app_cursor(app, list)];
    return app_data(app) && !app_view(app)->genes
               ? gene_of_table_row(app_data(app), app->document->selected_row)
               : NO_INDEX;
}

bool app_is_marked(const App *app, size_t gene) {
    return app->document->session.marks[app_data(app)->table_rows[gene]];
}

void app_mark(App *app, size_t gene, bool marked) {
    app->document->mark_count += (int)marked - (int)app_is_marked(app, gene);
    app->document->session.marks[app_data(app)->table_rows[gene]] = marked;
}

GeneList app_marked_genes(App *app, Context *context) {
    const Dataset *data = app_data(app);
    const GeneList *list = app_genes(app);
    GeneList marked = {ALLOCATE(context, size_t, app->document->mark_count), 0};
    bool *taken = data ? ALLOCATE(context, bool, data->gene_count) : NULL;
    size_t listed = list ? list->count : 0;
    for (size_t i = 0; marked.genes && taken && i < listed + data->gene_count; i++) {
        size_t gene = i < listed ? list->genes[i] : i - listed;
        if (app_is_marked(app, gene) && !taken[gene])
            marked.genes[marked.count++] = gene;
        taken[gene] = true;
    }
    return marked;
}
