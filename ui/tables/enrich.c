/* The gene sets in each list of genes. */
#include "src/stages/gene_sets/enrichment.h"
#include "ui/tables/former_columns.h"
#include "ui/tables/output.h"

typedef struct {
    const char **lists, **sets, **descriptions, **genes, **symbols, **collections, **under;
    double *sizes, *overlaps, *list_sizes, *folds, *p, *q, *folded;
} Columns;

typedef enum { ROWS_TESTED, ROWS_ENRICHED, ROWS_BEST } Rows;

enum { BEST_FINDINGS = 5 };

static size_t rows_of(const EnrichedList *list, Rows rows) {
    if (rows != ROWS_BEST)
        return rows == ROWS_TESTED ? list->sets.count : list->enriched;
    size_t count = 0;
    for (size_t findings = 0; count < list->shown_count; count++) {
        findings += list->folding[list->shown[count]].under == NO_INDEX;
        if (findings > BEST_FINDINGS)
            break;
    }
    return count;
}

static const char *joined(const Dataset *data, Members genes, bool wants_symbols, Arena *memory) {
    AUTO_TEXT Text labels = {0};
    for (size_t i = 0; i < genes.count; i++) {
        size_t gene = genes.items[i];
        list_add(&labels, wants_symbols ? gene_short_name(data, gene) : data->gene_names[gene]);
    }
    return text_keep(&labels, memory);
}

static bool add_rows(const MatchedSets *sets, const EnrichedList *list, Rows rows, Columns columns,
                     size_t first_row, Context *context) {
    AUTO_CONTEXT Context apart = {.job = context->job};
    Membership genes;
    if (!genes_by_set(sets, list->genes, &genes, &apart))
        return fail_like(context, &apart);
    for (size_t i = 0, row = first_row, count = rows_of(list, rows); i < count; i++, row++) {
        size_t position = rows == ROWS_BEST ? list->shown[i] : i;
        const SetTest *test = &list->sets.tests[position];
        size_t under = position < list->enriched ? list->folding[position].under : NO_INDEX;
        columns.lists[row] = list->name;
        columns.sets[row] = matched_set(sets, test->set)->name;
        columns.descriptions[row] = matched_set(sets, test->set)->description;
        columns.sizes[row] = (double)test->size;
        columns.overlaps[row] = (double)test->overlap;
        columns.list_sizes[row] = (double)list->sets.units;
        columns.folds[row] = test->fold;
        columns.p[row] = test->p;
        columns.q[row] = test->q;
        Members shared = members_of(&genes, test->set);
        if (columns.genes)
            columns.genes[row] = joined(sets->data, shared, false, &context->memory);
        if (columns.symbols)
            columns.symbols[row] = joined(sets->data, shared, true, &context->memory);
        if (columns.collections)
            columns.collections[row] = matched_set(sets, test->set)->collection;
        if (columns.folded)
            columns.folded[row] = (double)list->folding[position].folded;
        if (columns.under)
            columns.under[row] =
                under == NO_INDEX ? "" : matched_set(sets, list->sets.tests[under].set)->name;
    }
    return allocated(context, NULL);
}

/* With the finding and the caveat. */
static const Enrichment *require_enrichment(Analysis *analysis, Context *context) {
    const Enrichment *enrichment = analysis_require(analysis, &enrichment_stage, context);
    if (!enrichment)
        return NULL;
    add_message(context, MESSAGE_FINDING, "%s", enrichment_finding(enrichment, &context->memory));
    add_notice(context, ENRICHMENT_CAVEAT);
    return enrichment;
}

static bool list_tests(Analysis *analysis, Rows rows, Listing *listing, Context *context) {
    const Enrichment *enrichment = require_enrichment(analysis, context);
    if (!enrichment)
        return false;
    *listing = (Listing){0};
    for (size_t i = 0; i < enrichment->count; i++)
        listing->row_count += rows_of(&enrichment->lists[i], rows);
    Columns columns = {.lists = listing_new_texts(listing, "list", context)};
    columns.sets = listing_new_texts(listing, "set", context);
    columns.descriptions = listing_new_texts(listing, "description", context);
    columns.sizes = listing_new_integers(listing, "size", context);
    columns.overlaps = listing_new_integers(listing, "overlap", context);
    columns.list_sizes = listing_new_integers(listing, "list_size", context);
    columns.folds = listing_new_reals(listing, "fold", context);
    columns.p = listing_new_reals(listing, "p_value", context);
    columns.q = listing_new_reals(listing, "q_value", context);
    if (rows != ROWS_BEST)
        columns.genes = listing_new_texts(listing, "genes", context);
    if (rows != ROWS_BEST && enrichment->sets->data->table->symbols)
        columns.symbols = listing_new_texts(listing, "symbols", context);
    if (enrichment->sets->file->collection_count > 1)
        columns.collections = listing_new_texts(listing, "collection", context);
    if (rows == ROWS_BEST)
        columns.folded = listing_new_integers(listing, "folded", context);
    if (rows != ROWS_BEST || enrichment->is_unfolded)
        columns.under = listing_new_texts(listing, "under", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0, row = 0; i < enrichment->count; i++) {
        if (!add_rows(enrichment->sets, &enrichment->lists[i], rows, columns, row, context))
            return false;
        row += rows_of(&enrichment->lists[i], rows);
    }
    return allocated(context, NULL);
}

static bool list_all(Analysis *analysis, Listing *listing, Context *context) {
    return list_tests(analysis, ROWS_TESTED, listing, context);
}

static bool list_enriched(Analysis *analysis, Listing *listing, Context *context) {
    return list_tests(analysis, ROWS_ENRICHED, listing, context);
}

static bool list_best(Analysis *analysis, Listing *listing, Context *context) {
    return list_tests(analysis, ROWS_BEST, listing, context);
}

static bool list_lists(Analysis *analysis, Listing *listing, Context *context) {
    const Enrichment *enrichment = require_enrichment(analysis, context);
    if (!enrichment)
        return false;
    *listing = (Listing){.row_count = enrichment->count};
    const char **names = listing_new_texts(listing, "list", context);
    double *sizes = listing_new_integers(listing, "list_size", context);
    double *counts = listing_new_integers(listing, "enriched_sets", context);
    const char **best = listing_new_texts(listing, "best_set", context);
    double *q = listing_new_reals(listing, "q_value", context);
    double *findings = listing_new_integers(listing, "findings", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < enrichment->count; i++) {
        const EnrichedList *list = &enrichment->lists[i];
        names[i] = list->name;
        sizes[i] = (double)list->sets.units;
        counts[i] = (double)list->enriched;
        findings[i] = (double)list->findings;
        if (list->enriched > 0) {
            best[i] = matched_set(enrichment->sets, list->sets.tests[0].set)->title;
            q[i] = list->sets.tests[0].q;
        }
    }
    return true;
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    Listing sets, lists;
    if (!list_all(analysis, &sets, context) || !list_lists(analysis, &lists, context) ||
        !put_ranking_parameters(analysis, &enrichment_stage,
                                GROUPS_RANKING | GROUP_PATTERNS | GROUP_SETS, root, context))
        return false;
    const Enrichment *enrichment = analysis_peek(analysis, &enrichment_stage);
    const MatchedSets *matched = enrichment->sets;
    json_put(root, "background",
             json_of_count(background_size(&matched->match, enrichment->background)), context);
    json_put(root, "tested_sets", json_of_count(matched->tested), context);
    json_put(root, "lists", json_of_listing(&lists, context), context);
    json_t *rows = json_put(root, "sets", json_of_listing(&sets, context), context);
    return json_split_lists(rows, "genes", context) && json_split_lists(rows, "symbols", context);
}

static const TableKind tables[] = {
    {.name = "sets", .summary = "Every tested set in each list, best first", .build = list_all},
    {.name = "enriched", .summary = "Only the sets with q ≤ 0.05", .build = list_enriched},
    {.name = "best", .summary = "Up to five findings for each list", .build = list_best},
    {.name = "lists", .summary = "Each list's size and best set", .build = list_lists},
    {0},
};

const Output enrich_output = {.command = "enrich",
                              .summary = "Find the gene sets that the changing genes are rich in",
                              .groups = GROUPS_RANKING | GROUP_PATTERNS | GROUP_SETS,
                              .tables = tables,
                              .fill_json = fill_json};
