#include "src/stages/comparison/comparison.h"
#include "ui/tables/agreement.h"
#include "ui/tables/former_columns.h"
#include "ui/tables/sweep.h"

enum { GENES_IN_PLAIN = 10 };

static bool list_summary(Analysis *analysis, Listing *listing, Context *context) {
    const Comparison *comparison = require_comparison(analysis, context);
    if (!comparison)
        return false;
    *listing = (Listing){.row_count = 1};
    listing_add(listing, (Column){.key = "ranking", .texts = &comparison->first.label}, context);
    listing_add(listing, (Column){.key = "against", .texts = &comparison->second.label}, context);
    return listing_add_agreements(listing, &comparison->agreement, context);
}

static bool list_both_ranks(const Comparison *comparison, GeneList genes, Listing *listing,
                            Context *context) {
    const Dataset *data = comparison->ranking->data;
    *listing = (Listing){.row_count = genes.count, .rows = genes.genes};
    listing_add(listing, (Column){.key = "gene", .texts = data->gene_names}, context);
    listing_add(listing, rank_column("rank", comparison->first.ranks), context);
    listing_add(listing, rank_column("against_rank", comparison->second.ranks), context);
    listing_add(listing, (Column){"score", COLUMN_REAL, comparison->first.score.values, NULL},
                context);
    listing_add(listing,
                (Column){"against_score", COLUMN_REAL, comparison->second.score.values, NULL},
                context);
    listing_add_annotations(listing, data, context);
    return allocated(context, NULL);
}

static bool list_disputed(Analysis *analysis, Listing *listing, Context *context) {
    const Comparison *comparison = require_comparison(analysis, context);
    return comparison && list_both_ranks(comparison, comparison->disputed, listing, context);
}

static bool list_all(Analysis *analysis, Listing *listing, Context *context) {
    const Comparison *comparison = require_comparison(analysis, context);
    if (!comparison)
        return false;
    GeneList all = {comparison->ranking->order, comparison->ranking->data->gene_count};
    return list_both_ranks(comparison, all, listing, context);
}

static bool list_overlaps(Analysis *analysis, Listing *listing, Context *context) {
    const Comparison *comparison = require_comparison(analysis, context);
    Overlaps *overlaps = ALLOCATE(context, Overlaps, 1);
    if (!comparison || !allocated(context, NULL))
        return false;
    *overlaps = comparison_overlaps(comparison);
    *listing = (Listing){.row_count = overlaps->count};
    listing_add(listing, rank_column("top_n", overlaps->top), context);
    listing_add(listing, rank_column("shared", overlaps->shared), context);
    return allocated(context, NULL);
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    Listing summary, overlaps, genes;
    if (!list_summary(analysis, &summary, context) ||
        !list_overlaps(analysis, &overlaps, context) || !list_disputed(analysis, &genes, context))
        return false;
    AUTO_JSON json_t *rows = json_of_listing(&summary, context);
    if (!put_ranking_parameters(analysis, &comparison_stage, GROUPS_COMPARING, root, context))
        return false;
    json_put(root, "summary", json_incref(json_array_get(rows, 0)), context);
    json_put(root, "overlap", json_of_listing(&overlaps, context), context);
    json_put(root, "genes", json_of_listing(&genes, context), context);
    return true;
}

static bool write_plain(Analysis *analysis, Text *out, Context *context) {
    const Comparison *comparison = require_comparison(analysis, context);
    if (!comparison)
        return false;
    Agreement agreement = comparison->agreement;
    text_add(out, "A: ");
    text_add_visible(out, comparison->first.label);
    text_add(out, "\nB: ");
    text_add_visible(out, comparison->second.label);
    text_printf(out,
                "\n\nSpearman correlation: %s over %zu genes, %s over A's top %zu.\n"
                "The two top %zu have %zu gene%s in common. They disagree most on:\n\n"
                "%7s %7s  gene\n",
                correlation_text(agreement.spearman).text, agreement.genes,
                correlation_text(agreement.spearman_top).text, agreement.top, agreement.top,
                agreement.shared, plural(agreement.shared), "rank A", "rank B");
    GeneList disputed = comparison->disputed;
    for (size_t i = 0; i < min_size(disputed.count, GENES_IN_PLAIN); i++) {
        size_t gene = disputed.genes[i];
        text_printf(out, "%7s %7s  ", number_general(comparison->first.ranks[gene], 15).text,
                    number_general(comparison->second.ranks[gene], 15).text);
        text_add_gene_line(out, comparison->ranking->data, gene);
    }
    if (disputed.count > GENES_IN_PLAIN)
        text_printf(out, "\n--table genes lists all %zu genes of either top %zu.\n", disputed.count,
                    agreement.top);
    return true;
}

static const TableKind tables[] = {
    {.name = "genes",
     .summary = "The genes of either top N, most disputed first",
     .build = list_disputed},
    {.name = "summary", .summary = "The correlations and the overlap", .build = list_summary},
    {.name = "overlap", .summary = "The overlap at N = 1, 2, 5, 10, ...", .build = list_overlaps},
    {.name = "all", .summary = "Both ranks of every gene", .build = list_all},
    {.name = "sweep", .summary = "The sweep's agreement at each value", .build = list_sweep_values},
    {.name = "sweep-genes",
     .summary = "The sweep's best and worst ranks",
     .build = list_sweep_genes},
    {0},
};

const Output compare_output = {.command = "compare",
                               .summary = "Compare two statistics, or two settings of one",
                               .groups = GROUPS_COMPARING,
                               .tables = tables,
                               .fill_json = fill_json,
                               .write_plain = write_plain};
