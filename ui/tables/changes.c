/* The `changes` command: by how much each gene changes at each time. */
#include "ui/tables/changes.h"

#include "src/dataset/time_columns.h"
#include "src/methods/linear/model/words.h"
#include "src/stages/linear/changes.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/statistics.h"
#include "ui/tables/rank.h"

/* These flags act as they do for `rank`, and so by its statistic. */
static bool picks_genes(const Analysis *analysis) {
    return setting_is_set(&analysis->settings, PARAMETER_TOP) ||
           setting_is_set(&analysis->settings, PARAMETER_SORT) ||
           setting_is_set(&analysis->settings, PARAMETER_MATCH) ||
           setting_is_set(&analysis->settings, PARAMETER_ONLY) ||
           setting_is_set(&analysis->settings, PARAMETER_REGION);
}

/* All genes in the table's order, unless some are picked. */
static bool choose_genes(const Analysis *analysis, size_t gene_count, GeneList *list,
                         Context *context) {
    *list = (GeneList){ALLOCATE(context, size_t, gene_count), gene_count};
    AUTO_ANALYSIS Analysis picking = {0};
    const GeneList *picked = NULL;
    if (picks_genes(analysis)) {
        analysis_share(&picking, analysis);
        analysis_set(&picking, PARAMETER_MAX_Q, value_default(PARAMETER_MAX_Q));
        analysis_set(&picking, PARAMETER_MIN_CHANGE, value_default(PARAMETER_MIN_CHANGE));
        if (!(picked = analysis_require(&picking, &listed_stage, context)))
            return false;
        list->count = picked->count;
        Messages said = {0};
        analysis_messages(&picking, &listed_stage, &said, context);
        for (size_t i = 0; i < said.count; i++)
            add_message(context, said.items[i].kind, "%s", said.items[i].text);
    }
    for (size_t i = 0; list->genes && i < list->count; i++)
        list->genes[i] = picked ? picked->genes[i] : i;
    return allocated(context, NULL);
}

/* Sets the listing's rows to the cells of those genes that pass --max-q and --min-change. */
static bool choose_rows(const Analysis *analysis, const TimeChanges *changes, Listing *listing,
                        Context *context) {
    GeneList genes;
    if (!choose_genes(analysis, changes->fit->gene_count, &genes, context))
        return false;
    ChangeLimits limits = change_limits(&analysis->settings);
    limits.most_q = setting_is_set(&analysis->settings, PARAMETER_MAX_Q) ? limits.most_q : 1;
    bool filters = setting_is_set(&analysis->settings, PARAMETER_MAX_Q) ||
                   setting_is_set(&analysis->settings, PARAMETER_MIN_CHANGE);
    size_t count = changes->contrasts.count;
    size_t *rows = ALLOCATE(context, size_t, (genes.count * count));
    *listing = (Listing){.rows = rows};
    for (size_t i = 0; rows && i < genes.count * count; i++) {
        size_t at = genes.genes[i / count] * count + i % count;
        if (!filters || passes_limits(limits, changes->tests.estimate[at], changes->q_values[at]))
            rows[listing->row_count++] = at;
    }
    return allocated(context, NULL);
}

static double time_of(const TimeChanges *changes, size_t contrast) {
    const Observations *observations = &changes->fit->model->observations;
    return observations->data->has_times
               ? observations->times[changes->contrasts.all[contrast].time]
               : NAN;
}

void report_unused_by_model(const Analysis *analysis, const Stage *const *stages, const char *where,
                            Context *context) {
    AUTO_ANALYSIS Analysis linear = {0};
    analysis_share(&linear, analysis);
    if (statistic_has(statistic_in_use(analysis), FITS_LINEAR_MODEL))
        analysis_set(&linear, PARAMETER_STATISTIC, value_default(PARAMETER_STATISTIC));
    report_unused(&linear, stages,
                  arena_printf(&context->memory, "%s, which come from the linear model", where),
                  context);
}

void put_model_parameters(const Analysis *analysis, const Stage *const *stages, unsigned groups,
                          const LinearModel *model, json_t *root, Context *context) {
    StatisticId linear = statistic_with(FITS_LINEAR_MODEL);
    json_t *used =
        json_put(root, "parameters",
                 json_of_parameters_for(analysis, linear, stages, groups, context), context);
    json_put(used, "adjusted_for",
             json_of_text(covariates_in_words(model, false, &context->memory)), context);
}

static const Stage *const stages_used[] = {&time_changes_stage, NULL};

static const TimeChanges *require_changes(Analysis *analysis, Context *context) {
    const TimeChanges *changes = analysis_require(analysis, &time_changes_stage, context);
    if (changes && !picks_genes(analysis))
        report_unused_by_model(analysis, stages_used, "on changes", context);
    return changes;
}

static bool list_time_changes(Analysis *analysis, Listing *listing, Context *context) {
    const TimeChanges *changes = require_changes(analysis, context);
    if (!changes || !choose_rows(analysis, changes, listing, context))
        return false;
    const Dataset *data = changes->fit->model->observations.data;
    size_t count = changes->contrasts.count, cells = data->gene_count * count;
    const char **genes = ALLOCATE(context, const char *, cells);
    const char **names = ALLOCATE(context, const char *, cells);
    const char **symbols = ALLOCATE(context, const char *, cells);
    double *times = ALLOCATE(context, double, cells);
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < listing->row_count; row++) {
        size_t at = listing->rows[row];
        genes[at] = data->gene_names[at / count];
        symbols[at] = gene_symbol(data, at / count);
        names[at] = changes->contrasts.all[at % count].name;
        times[at] = time_of(changes, at % count);
    }
    listing_add(listing, (Column){.key = "gene", .texts = genes}, context);
    const char *const keys[] = {"time", "change", "low", "high", "p_value", "q_value"};
    const double *const numbers[] = {times,
                                     changes->tests.estimate,
                                     changes->tests.low,
                                     changes->tests.high,
                                     changes->tests.p_values,
                                     changes->q_values};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        listing_add(listing, (Column){keys[i], COLUMN_REAL, .numbers = numbers[i]}, context);
    label_time_column(listing, "time", data, context);
    if (changes->contrasts.difference_count > 1)
        listing_add(listing, (Column){.key = "comparison", .texts = names}, context);
    if (data->table->symbols)
        listing_add(listing, (Column){.key = "symbol", .texts = symbols}, context);
    return allocated(context, NULL);
}

static bool list_up_and_down(Analysis *analysis, Listing *listing, Context *context) {
    const TimeChanges *changes = require_changes(analysis, context);
    if (!changes)
        return false;
    *listing = (Listing){.row_count = changes->contrasts.count};
    double *times = listing_new_reals(listing, "time", context);
    double *up = listing_new_integers(listing, "up", context);
    double *down = listing_new_integers(listing, "down", context);
    const char **names = changes->contrasts.difference_count > 1
                             ? listing_new_texts(listing, "comparison", context)
                             : NULL;
    if (!allocated(context, NULL))
        return false;
    count_up_and_down(changes, change_limits(&analysis->settings), up, down);
    for (size_t i = 0; i < listing->row_count; i++) {
        times[i] = time_of(changes, i);
        if (names)
            names[i] = changes->contrasts.all[i].name;
    }
    label_time_column(listing, "time", changes->fit->model->observations.data, context);
    return true;
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    Listing rows, counts;
    if (!list_time_changes(analysis, &rows, context) ||
        !list_up_and_down(analysis, &counts, context))
        return false;
    const TimeChanges *changes = analysis_peek(analysis, &time_changes_stage);
    put_model_parameters(analysis, stages_used, GROUPS_RANKING, changes->fit->model, root, context);
    json_put(root, "meaning", json_of_text(changes->contrasts.meaning), context);
    json_put(root, "counts", json_of_listing(&counts, context), context);
    json_put(root, "changes", json_of_listing(&rows, context), context);
    return true;
}

static const TableKind tables[] = {
    {.name = "changes",
     .summary = "Each gene's change at each time, with its interval and q",
     .build = list_time_changes},
    {.name = "counts",
     .summary = "The numbers of genes up and down at each time",
     .build = list_up_and_down},
    {0},
};

const Output changes_output = {.command = "changes",
                               .summary = "Give each gene's change at each time",
                               .groups = GROUPS_RANKING,
                               .tables = tables,
                               .fill_json = fill_json};
