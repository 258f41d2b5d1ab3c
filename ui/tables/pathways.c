/* The `pathways` command: which gene sets move, and when. */
#include "src/base/list.h"
#include "src/dataset/time_columns.h"
#include "src/numerics/multiple_testing.h"
#include "src/numerics/order.h"
#include "src/stages/pathways/detail.h"
#include "ui/tables/changes.h"

static const Stage *const stages_used[] = {&pathways_stage, NULL};

static const Pathways *require_pathways(Analysis *analysis, Context *context) {
    static const ParameterId of_genes[] = {PARAMETER_SORT, PARAMETER_MIN_CHANGE, PARAMETER_MATCH,
                                           PARAMETER_ONLY, PARAMETER_REGION};
    const Pathways *pathways = analysis_require(analysis, &pathways_stage, context);
    if (!pathways)
        return NULL;
    report_unused_by_model(analysis, stages_used, "on pathways", context);
    for (size_t i = 0; i < COUNT_OF(of_genes); i++)
        if (setting_is_set(&analysis->settings, of_genes[i]))
            add_notice(context, "--%s has no effect on pathways, which are tested from all genes",
                       parameters[of_genes[i]].name);
    add_message(context, MESSAGE_FINDING, "%s", pathways_finding(pathways, &context->memory));
    return pathways;
}

/* What each row of a table is about. */
typedef struct {
    const Pathway *pathway;
    size_t column;
} Cell;

static void add_tested(Listing *listing, const char *key, const double *values,
                       const Pathways *pathways, const Cell *cells, Context *context) {
    double *numbers = listing_new_reals(listing, key, context);
    for (size_t row = 0; numbers && row < listing->row_count; row++)
        numbers[row] =
            values[pathway_entry(pathways->tested, cells[row].pathway, cells[row].column)];
}

static void add_time(Listing *listing, const PathwayTests *tested, const Cell *cells,
                     Context *context) {
    double *times = listing_new_reals(listing, "time", context);
    for (size_t row = 0; times && row < listing->row_count; row++)
        times[row] = tested->columns[cells[row].column].time;
    if (times)
        label_time_column(listing, "time", pathways_data(tested), context);
}

/* Where the time alone does not tell the changes apart. */
static void add_change_names(Listing *listing, const PathwayTests *tested, const Cell *cells,
                             Context *context) {
    const char **comparisons =
        tested->comparison_count > 1 ? listing_new_texts(listing, "comparison", context) : NULL;
    const char **terms =
        question_spans_times(tested->question) ? listing_new_texts(listing, "term", context) : NULL;
    for (size_t row = 0; row < listing->row_count; row++) {
        if (comparisons)
            comparisons[row] = tested->columns[cells[row].column].comparison;
        if (terms)
            terms[row] = tested->columns[cells[row].column].label;
    }
}

static bool list_cells(const Pathways *pathways, const Cell *cells, size_t count, Listing *listing,
                       Context *context) {
    const PathwayTests *tested = pathways->tested;
    const SetChanges *tests = &tested->tests;
    *listing = (Listing){.row_count = count};
    const char **names = listing_new_texts(listing, "set", context);
    add_time(listing, tested, cells, context);
    double *sizes = listing_new_integers(listing, "size", context);
    add_tested(listing, "t", tests->t, pathways, cells, context);
    add_tested(listing, "p_samples", tests->p_samples, pathways, cells, context);
    add_tested(listing, "p_genes", tests->p_genes, pathways, cells, context);
    add_tested(listing, "p_value", tests->p_values, pathways, cells, context);
    add_tested(listing, "q_value", tests->q_values, pathways, cells, context);
    add_tested(listing, "shift", tests->shift, pathways, cells, context);
    add_change_names(listing, tested, cells, context);
    const char **descriptions = listing_new_texts(listing, "description", context);
    const char **collections = tested->sets->file->collection_count > 1
                                   ? listing_new_texts(listing, "collection", context)
                                   : NULL;
    const char **under = listing_new_texts(listing, "under", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < count; row++) {
        const Pathway *pathway = cells[row].pathway;
        const NamedSet *set = pathway_set(pathways, pathway);
        names[row] = set->name;
        sizes[row] = (double)pathway->size;
        descriptions[row] = set->description;
        under[row] = pathway->under ? pathway_set(pathways, pathway->under)->name : "";
        if (collections)
            collections[row] = set->collection;
    }
    return true;
}

static bool passes_q(const Settings *settings, double q) {
    return !setting_is_set(settings, PARAMETER_MAX_Q) ||
           q <= settings->values[PARAMETER_MAX_Q].number;
}

static bool list_sets(const Settings *settings, const Pathways *pathways, Listing *listing,
                      Context *context) {
    size_t columns = pathways->tested->tests.change_count, count = 0;
    Cell *cells = ALLOCATE(context, Cell, (pathways->count * columns));
    for (const Pathway *it = pathways->all; cells && it < pathways->all + pathways->count; it++) {
        if ((double)it->rank >= settings->values[PARAMETER_TOP].number)
            continue;
        for (size_t c = 0; c < columns; c++)
            if (passes_q(settings, it->q[c]))
                cells[count++] = (Cell){it, c};
    }
    return allocated(context, NULL) && list_cells(pathways, cells, count, listing, context);
}

static bool add_drivers(const Pathways *pathways, const Cell *cells, Listing *listing,
                        Context *context) {
    const Dataset *data = pathways_data(pathways->tested);
    const char **names = listing_new_texts(listing, "genes", context);
    const char **symbols =
        data->table->symbols ? listing_new_texts(listing, "symbols", context) : NULL;
    for (size_t row = 0; allocated(context, NULL) && row < listing->row_count; row++) {
        PathwayGenes genes;
        if (!pathway_genes(pathways->tested, cells[row].pathway, &genes, context) ||
            !report_progress(context, row, listing->row_count))
            return false;
        AUTO_TEXT Text of_names = {0};
        AUTO_TEXT Text of_symbols = {0};
        for (const size_t *it = genes.genes.genes; it < genes.genes.genes + genes.drivers; it++) {
            list_add(&of_names, data->gene_names[*it]);
            list_add(&of_symbols, gene_short_name(data, *it));
        }
        names[row] = text_keep(&of_names, &context->memory);
        if (symbols)
            symbols[row] = text_keep(&of_symbols, &context->memory);
    }
    return allocated(context, NULL);
}

static bool list_findings(const Settings *settings, const Pathways *pathways, Listing *listing,
                          Context *context) {
    Cell *cells = ALLOCATE(context, Cell, pathways->moving);
    const Pathway **best = ALLOCATE(context, const Pathway *, pathways->count);
    if (!allocated(context, NULL))
        return false;
    size_t count = pathways_best(
        pathways, fmin(USUAL_Q, settings->values[PARAMETER_MAX_Q].number),
        setting_is_set(settings, PARAMETER_UNFOLD),
        (size_t)fmin((double)pathways->count, settings->values[PARAMETER_TOP].number), best);
    for (size_t row = 0; row < count; row++)
        cells[row] = (Cell){best[row], best[row]->best};
    if (!list_cells(pathways, cells, count, listing, context))
        return false;
    double *folded = listing_new_integers(listing, "folded", context);
    const char **moves = listing_new_texts(listing, "moves", context);
    for (size_t row = 0; folded && moves && row < count; row++) {
        folded[row] = (double)cells[row].pathway->folded;
        moves[row] = pathway_movement(pathways, cells[row].pathway, &context->memory);
    }
    return add_drivers(pathways, cells, listing, context);
}

/* In the explorer these may have been set for the genes. */
static const Pathways *require_listed(Analysis *analysis, Context *context) {
    static const ParameterId cuts[] = {PARAMETER_TOP, PARAMETER_MAX_Q};
    const Pathways *pathways = require_pathways(analysis, context);
    for (size_t i = 0; pathways && i < COUNT_OF(cuts); i++)
        if (setting_is_set(&analysis->settings, cuts[i]))
            add_notice(context, "only the sets within --%s %g are listed", parameters[cuts[i]].name,
                       analysis->settings.values[cuts[i]].number);
    if (pathways && setting_is_set(&analysis->settings, PARAMETER_PATHWAY))
        add_message(context, MESSAGE_ROUTINE,
                    "--pathway has no effect here; it chooses the set of --table genes or scores");
    return pathways;
}

static bool build_sets(Analysis *analysis, Listing *listing, Context *context) {
    const Pathways *pathways = require_listed(analysis, context);
    return pathways && list_sets(&analysis->settings, pathways, listing, context);
}

static bool build_findings(Analysis *analysis, Listing *listing, Context *context) {
    const Pathways *pathways = require_listed(analysis, context);
    return pathways && list_findings(&analysis->settings, pathways, listing, context);
}

static const Pathway *require_chosen(Analysis *analysis, const PathwayTests **tested,
                                     Context *context) {
    const Pathways *pathways = require_pathways(analysis, context);
    if (!pathways)
        return NULL;
    *tested = pathways->tested;
    const Pathway *chosen =
        pathway_named(pathways, analysis->settings.values[PARAMETER_PATHWAY].text, context);
    if (chosen)
        add_notice(context, "this table is of %s; --pathway chooses another set",
                   pathway_set(pathways, chosen)->title);
    return chosen;
}

static bool build_genes(Analysis *analysis, Listing *listing, Context *context) {
    const PathwayTests *tested;
    const Pathway *chosen = require_chosen(analysis, &tested, context);
    PathwayGenes genes;
    if (!chosen || !pathway_genes(tested, chosen, &genes, context))
        return false;
    const Dataset *data = pathways_data(tested);
    *listing = (Listing){.row_count = genes.genes.count};
    Cell *cells = ALLOCATE(context, Cell, genes.genes.count);
    const char **names = listing_new_texts(listing, "gene", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < listing->row_count; row++)
        cells[row] = (Cell){chosen, chosen->best};
    add_time(listing, tested, cells, context);
    double *t = listing_new_reals(listing, "t", context);
    const char **drives = listing_new_texts(listing, "drives", context);
    add_change_names(listing, tested, cells, context);
    const char **symbols =
        data->table->symbols ? listing_new_texts(listing, "symbol", context) : NULL;
    for (size_t row = 0; t && drives && row < listing->row_count; row++) {
        size_t gene = genes.genes.genes[row];
        names[row] = data->gene_names[gene];
        t[row] = tested->gene_t[gene * tested->tests.change_count + chosen->best];
        drives[row] = row < genes.drivers ? "yes" : "no";
        if (symbols)
            symbols[row] = gene_symbol(data, gene);
    }
    return allocated(context, NULL);
}

static bool build_scores(Analysis *analysis, Listing *listing, Context *context) {
    const PathwayTests *tested;
    const Pathway *chosen = require_chosen(analysis, &tested, context);
    PathwayCourse course;
    if (!chosen || !pathway_course(tested, chosen, &course, context))
        return false;
    const Dataset *data = pathways_data(tested);
    *listing = (Listing){.row_count = count_present(course.scores, data->sample_count)};
    const char **samples = listing_new_texts(listing, "sample", context);
    const char **conditions = listing_new_texts(listing, "condition", context);
    double *times = listing_new_reals(listing, "time", context);
    double *scores = listing_new_reals(listing, "score", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t s = 0, row = 0; s < data->sample_count; s++) {
        if (isnan(course.scores[s]))
            continue;
        samples[row] = data->samples[s].name;
        conditions[row] = data->conditions[data->samples[s].condition];
        times[row] = data->has_times ? data->times[data->samples[s].time] : NAN;
        scores[row++] = course.scores[s];
    }
    label_time_column(listing, "time", data, context);
    return allocated(context, NULL);
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    const Pathways *pathways = require_listed(analysis, context);
    Listing sets, findings;
    if (!pathways || !list_sets(&analysis->settings, pathways, &sets, context) ||
        !list_findings(&analysis->settings, pathways, &findings, context))
        return false;
    const PathwayTests *tested = pathways->tested;
    put_model_parameters(analysis, stages_used, GROUPS_OF_PATHWAYS, tested->model, root, context);
    json_put(root, "meaning", json_of_text(tested->meaning), context);
    json_put(root, "background", json_of_count(tested->tests.universe), context);
    json_put(root, "tested_sets", json_of_count(pathways->count), context);
    json_t *rows = json_put(root, "findings", json_of_listing(&findings, context), context);
    json_put(root, "sets", json_of_listing(&sets, context), context);
    return json_split_lists(rows, "genes", context) && json_split_lists(rows, "symbols", context);
}

static const TableKind tables[] = {
    {.name = "sets", .summary = "Every tested set at each time", .build = build_sets},
    {.name = "findings",
     .summary = "A row for each finding: when it moves, and the genes that drive it",
     .build = build_findings,
     .is_offered_first = true},
    {.name = "genes", .summary = "The genes of one set, its drivers first", .build = build_genes},
    {.name = "scores", .summary = "One set's score in each sample", .build = build_scores},
    {0},
};

const Output pathways_output = {.command = "pathways",
                                .summary = "Find the gene sets that move, and when",
                                .groups = GROUPS_OF_PATHWAYS,
                                .tables = tables,
                                .fill_json = fill_json};
