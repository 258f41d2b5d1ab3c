/* The `pathways` command: which gene sets move, and when. */
#include "src/dataset/time_columns.h"
#include "src/methods/linear/model/words.h"
#include "src/stages/pathways/detail.h"
#include "src/stages/ranking/statistics.h"
#include "ui/tables/rank.h"

enum { PATHWAY_GROUPS = GROUPS_RANKING | GROUP_SETS | GROUP_PATHWAYS };

static const Pathways *require_pathways(Analysis *analysis, Context *context) {
    const Pathways *pathways = analysis_require(analysis, &pathways_stage, context);
    if (pathways)
        add_message(context, MESSAGE_FINDING, "%s", pathways_finding(pathways, &context->memory));
    return pathways;
}

static void add_reals(Listing *listing, const char *key, const double *numbers, Context *context) {
    listing_add(listing, (Column){key, COLUMN_REAL, .numbers = numbers}, context);
}

static bool list_sets(Analysis *analysis, Listing *listing, Context *context) {
    const Pathways *pathways = require_pathways(analysis, context);
    if (!pathways)
        return false;
    const PathwayTests *tested = pathways->tested;
    const SetChanges *tests = &tested->tests;
    size_t count = tests->change_count;
    *listing = (Listing){.row_count = pathways->count * count};
    size_t *rows = ALLOCATE(context, size_t, listing->row_count);
    const char **names = listing_new_texts(listing, "set", context);
    double *times = listing_new_reals(listing, "time", context);
    double *sizes = listing_new_integers(listing, "size", context);
    add_reals(listing, "t", tests->t, context);
    add_reals(listing, "p_samples", tests->p_samples, context);
    add_reals(listing, "p_genes", tests->p_genes, context);
    add_reals(listing, "p_value", tests->p_values, context);
    add_reals(listing, "q_value", tests->q_values, context);
    add_reals(listing, "shift", tests->shift, context);
    const char **descriptions = listing_new_texts(listing, "description", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < listing->row_count; i++) {
        const Pathway *pathway = &pathways->all[i / count];
        size_t at = rows[i] = pathway->row * count + i % count;
        names[at] = pathway_set(pathways, pathway)->name;
        descriptions[at] = pathway_set(pathways, pathway)->description;
        times[at] = tested->columns[i % count].time;
        sizes[at] = (double)pathway->size;
    }
    label_time_column(listing, "time", pathways_data(tested), context);
    listing->rows = rows;
    return allocated(context, NULL);
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    Listing rows;
    if (!list_sets(analysis, &rows, context))
        return false;
    json_put(root, "sets", json_of_listing(&rows, context), context);
    return true;
}

static const TableKind tables[] = {
    {.name = "sets", .summary = "Every tested set at each time", .build = list_sets},
    {0},
};

const Output pathways_output = {.command = "pathways",
                                .summary = "Find the gene sets that move, and when",
                                .groups = PATHWAY_GROUPS,
                                .tables = tables,
                                .fill_json = fill_json};
