#include "ui/tables/sweep.h"

#include "src/stages/comparison/sweep.h"
#include "ui/tables/agreement.h"
#include "ui/tables/former_columns.h"

enum { GENES_IN_PLAIN = 10 };

bool list_sweep_values(Analysis *analysis, Listing *listing, Context *context) {
    const Sweep *sweep = require_sweep(analysis, context);
    if (!sweep)
        return false;
    *listing = (Listing){.row_count = sweep->row_count};
    double *values = listing_new_reals(listing, parameters[sweep->parameter].name, context);
    double *in_use = listing_new_integers(listing, "in_use", context);
    double *moderation = sweep->parameter == PARAMETER_NU
                             ? listing_new_reals(listing, "percent_moderation", context)
                             : NULL;
    if (!allocated(context, NULL))
        return false;
    Agreement agreements[COUNT_OF(sweep->rows)];
    for (size_t i = 0; i < sweep->row_count; i++) {
        values[i] = sweep->rows[i].value;
        in_use[i] = i == sweep->row_in_use;
        agreements[i] = sweep->rows[i].agreement;
        if (moderation)
            moderation[i] = sweep->rows[i].moderation;
    }
    return listing_add_agreements(listing, agreements, context);
}

bool list_sweep_genes(Analysis *analysis, Listing *listing, Context *context) {
    const Sweep *sweep = require_sweep(analysis, context);
    if (!sweep)
        return false;
    const Dataset *data = sweep->ranking->data;
    double *holds = ALLOCATE(context, double, data->gene_count);
    for (size_t i = 0; holds && i < sweep->top.count; i++)
        holds[sweep->top.genes[i]] = sweep_holds(sweep, sweep->top.genes[i]);
    *listing = (Listing){.row_count = sweep->top.count, .rows = sweep->top.genes};
    listing_add(listing, rank_column("rank", sweep->ranking->ranks), context);
    listing_add(listing, (Column){.key = "gene", .texts = data->gene_names}, context);
    listing_add(listing, rank_column("best_rank", sweep->best), context);
    listing_add(listing, rank_column("worst_rank", sweep->worst), context);
    listing_add(listing, rank_column("holds", holds), context);
    for (size_t i = 0; i < sweep->row_count; i++) {
        const char *key =
            arena_printf(&context->memory, "rank_at_%s", number_exact(sweep->rows[i].value).text);
        if (i != sweep->row_in_use)
            listing_add(listing, rank_column(key, sweep->rows[i].ranks), context);
    }
    listing_add_annotations(listing, data, context);
    return allocated(context, NULL);
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    Listing values, genes;
    if (!list_sweep_values(analysis, &values, context) ||
        !list_sweep_genes(analysis, &genes, context))
        return false;
    const Sweep *sweep = analysis_peek(analysis, &sweep_stage);
    if (!put_ranking_parameters(analysis, &sweep_stage, GROUPS_COMPARING, root, context))
        return false;
    json_put(root, "swept", json_of_text(parameters[sweep->parameter].name), context);
    json_put(root, "holding", json_of_count(sweep->holding), context);
    json_put(root, "values", json_of_listing(&values, context), context);
    json_put(root, "genes", json_of_listing(&genes, context), context);
    return true;
}

static bool write_plain(Analysis *analysis, Text *out, Context *context) {
    const Sweep *sweep = require_sweep(analysis, context);
    if (!sweep)
        return false;
    const char *name = parameters[sweep->parameter].name;
    bool of_nu = sweep->parameter == PARAMETER_NU;
    size_t top = sweep->top.count;
    text_printf(out, "%10s%s %14s %18s %6s\n", name, of_nu ? "  % moderation" : "", "Spearman, all",
                arena_printf(&context->memory, "Spearman, top %zu", top), "kept");
    for (size_t i = 0; i < sweep->row_count; i++) {
        const SweepRow *row = &sweep->rows[i];
        text_printf(out, "%10s", number_general(row->value, 4).text);
        if (of_nu)
            text_printf(out, "%14.0f", row->moderation);
        text_printf(out, " %14s %18s %6zu%s\n", correlation_text(row->agreement.spearman).text,
                    correlation_text(row->agreement.spearman_top).text, row->agreement.shared,
                    i == sweep->row_in_use ? "  in use" : "");
    }
    text_printf(out, "\n%zu of the top %zu genes stay there at every %s.\n\n%7s %7s %7s  gene\n",
                sweep->holding, top, name, "rank", "best", "worst");
    for (size_t i = 0; i < min_size(top, GENES_IN_PLAIN); i++) {
        size_t gene = sweep->top.genes[i];
        text_printf(out, "%7zu %7.0f %7s  ", i + 1, sweep->best[gene],
                    number_general(sweep->worst[gene], 15).text);
        text_add_gene_line(out, sweep->ranking->data, gene);
    }
    if (top > GENES_IN_PLAIN)
        text_printf(out, "\n--table genes lists all %zu.\n", top);
    return true;
}

static const TableKind tables[] = {
    {.name = "values",
     .summary = "Each value's agreement with the ranking in use",
     .build = list_sweep_values},
    {.name = "genes", .summary = "Each top gene's best and worst rank", .build = list_sweep_genes},
    {0},
};

const Output sweep_output = {.command = "sweep",
                             .summary = "Show which top genes hold as ν or λ_w changes",
                             .groups = GROUPS_COMPARING,
                             .tables = tables,
                             .fill_json = fill_json,
                             .write_plain = write_plain};
