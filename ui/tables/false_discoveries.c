#include "ui/tables/false_discoveries.h"

#include "src/base/number.h"
#include "src/methods/false_discoveries/verdict.h"
#include "src/stages/false_discoveries/stages.h"
#include "ui/tables/genes/against_truth.h"
#include "ui/tables/output.h"

#include <string.h>

enum { GROUPS = GROUP_DATA | GROUP_RANDOM | GROUP_DISCOVERIES };

static const char *list_cell(const ListBound *bounds, Estimator estimator, Arena *memory) {
    const ListBound *bound = &bounds[estimator];
    if (bound->size == 0 && bound->unsound > 0)
        return "?";
    const char *size = arena_printf(memory, "%zu%s", bound->size, bound->unsound > 0 ? "+" : "");
    return list_is_supported(bounds, estimator) ? size : arena_printf(memory, "(%s)", size);
}

static const char *proportion_cell(double proportion, Arena *memory) {
    if (isnan(proportion))
        return "-";
    return proportion > 1 ? ">100%" : arena_printf(memory, "%.0f%%", 100 * proportion);
}

EstimateTable estimate_table(const Discoveries *found, const ListBound *bounds, Arena *memory) {
    static const char *const names[ESTIMATOR_COUNT] = {"independent", "2nd order", "3rd order",
                                                       "adjusted"};
    EstimateTable table = {
        .cells = {{"Estimate", "False F", "50% range", "75% range", "Share", "Max list"}}};
    for (size_t place = 0; place < ESTIMATOR_COUNT; place++) {
        Estimator e = estimator_shown_at(place);
        const FalseCount *f = &found->estimates[e];
        const char **row = table.cells[1 + place];
        row[0] = names[e];
        row[ESTIMATE_COLUMNS - 1] = bounds ? list_cell(bounds, e, memory) : "";
        if (f->status != ESTIMATE_SOUND) {
            table.trouble[1 + place] = estimate_status_texts[f->status].brief;
            continue;
        }
        row[1] = arena_printf(memory, "%.*f", f->mean < 1 ? 2 : f->mean < 100, f->mean);
        row[2] = arena_printf(memory, "%.0f-%.0f", f->low50, f->high50);
        row[3] = arena_printf(memory, "%.0f-%.0f", f->low75, f->high75);
        row[4] = proportion_cell(false_proportion(found, e), memory);
    }
    for (size_t row = 0; row <= ESTIMATOR_COUNT; row++)
        for (size_t c = 0; c < ESTIMATE_COLUMNS; c++)
            if (table.cells[row][c] && (int)strlen(table.cells[row][c]) > table.widths[c])
                table.widths[c] = (int)strlen(table.cells[row][c]);
    return table;
}

void estimate_table_drop(EstimateTable *table, size_t column) {
    for (size_t row = 0; row <= ESTIMATOR_COUNT; row++)
        table->cells[row][column] = NULL;
    table->widths[column] = 0;
}

int estimate_trouble_width(const EstimateTable *table, int gap) {
    int width = 0;
    for (size_t c = 1; c + 1 < ESTIMATE_COLUMNS; c++)
        width += table->widths[c] > 0 ? gap + table->widths[c] : 0;
    return width;
}

static const Discoveries *require_found(Analysis *analysis, Context *context) {
    const Discoveries *found = analysis_require(analysis, &discoveries_stage, context);
    if (found)
        report_tail_outcomes(found, context);
    return found;
}

static bool require_both(Analysis *analysis, const Discoveries **found, const ListBound **bounds,
                         Context *context) {
    *found = require_found(analysis, context);
    *bounds = *found ? analysis_require(analysis, &list_bounds_stage, context) : NULL;
    return *bounds != NULL;
}

static void write_groups(const Discoveries *found, const Value *values, Text *out) {
    for (size_t g = 0; g < 2; g++) {
        text_add(out, g == 0 ? "Groups   " : " less ");
        text_add_visible(out, found->groups[g].name);
        text_printf(out, " (%zu samples)", found->groups[g].count);
    }
    text_printf(out, "; %s t on %zu df", found->paired ? "paired" : "two-sample",
                found->values->df);
    static const char *const tails[] = {"z <= -", "z >= ", "|z| >= "};
    text_printf(out, "\nGenes    %zu tested\nTail     %zu with %s%g\n", found->values->tested,
                found->counts.tail, tails[found->regions.tail], fabs(found->regions.delta));
    text_printf(out, "Centre   %zu with |z| <= %g, where %.0f are expected on average\n",
                found->counts.center, found->regions.center, found->moments->mean_c);
    NullShare share = found->null.share;
    text_printf(out, "Null     %.3f of the genes ", null_share_value(share));
    if (isnan(values[PARAMETER_NULL_SHARE].number))
        text_printf(out, "(estimated, with standard error %.3f)\n", share.error);
    else
        text_add(out, "(set)\n");
    text_printf(out, "Alpha    %s ", number_general(found->null.alpha, 4).text);
    if (isnan(values[PARAMETER_ALPHA].number))
        text_printf(out, "(estimated; %s by the paper's recipe)\n\n",
                    number_general(found->alpha, 4).text);
    else
        text_add(out, "(set)\n\n");
}

static void write_list_notes(const ListBound *bounds, Text *out) {
    bool unjudged = false;
    for (Estimator e = 0; e < ESTIMATOR_COUNT; e++)
        unjudged |= bounds[e].unsound > 0;
    if (!lists_are_supported(bounds))
        text_add(out, "A list in brackets is longer than the adjusted estimate supports.\n");
    if (unjudged)
        text_add(out, "A + or ? means that some longer lists had no sound estimate.\n");
}

static bool write_plain(Analysis *analysis, Text *out, Context *context) {
    const Discoveries *found;
    const ListBound *bounds;
    if (!require_both(analysis, &found, &bounds, context))
        return false;
    const Value *values = analysis->settings.values;
    text_printf(out, "%s\n\n", discoveries_sentence(found, &context->memory));
    write_groups(found, values, out);
    EstimateTable table = estimate_table(found, bounds, &context->memory);
    for (size_t row = 0; row <= ESTIMATOR_COUNT; row++) {
        text_printf(out, "%-*s", table.widths[0], table.cells[row][0]);
        if (table.trouble[row])
            text_printf(out, "%*s", estimate_trouble_width(&table, 2), table.trouble[row]);
        for (size_t c = 1; c < ESTIMATE_COLUMNS; c++)
            if (table.cells[row][c])
                text_printf(out, "  %*s", table.widths[c], table.cells[row][c]);
        text_add_char(out, '\n');
    }
    text_printf(out,
                "\nF is the expected number of false discoveries, and Share is F over the tail.\n"
                "Go by the adjusted row; the others are the paper's, which take every gene as "
                "null.\nMax list is the longest list with P(F/size >= %g) <= %g.\n",
                values[PARAMETER_BOUND_SHARE].number, values[PARAMETER_BOUND_RISK].number);
    write_list_notes(bounds, out);
    return true;
}

static bool build_estimates(Analysis *analysis, Listing *listing, Context *context) {
    const Discoveries *found;
    const ListBound *bounds;
    return require_both(analysis, &found, &bounds, context) &&
           list_estimates(found, bounds, listing, context);
}

static bool list_genes(const Discoveries *found, size_t count, Listing *listing, Context *context) {
    if (!list_tail_genes(found, count, listing, context))
        return false;
    listing_add_annotations(listing, found->data, context);
    add_outcomes_in_tail(found, listing, context);
    return allocated(context, NULL);
}

static bool build_genes(Analysis *analysis, Listing *listing, Context *context) {
    const Discoveries *found = require_found(analysis, context);
    return found && list_genes(found, found->counts.tail, listing, context);
}

static bool list_within_bound(Analysis *analysis, Estimator estimator, Listing *listing,
                              Context *context) {
    const Discoveries *found;
    const ListBound *bounds;
    if (!require_both(analysis, &found, &bounds, context))
        return false;
    const ListBound *bound = &bounds[estimator];
    if (!list_is_supported(bounds, estimator))
        add_warning(context,
                    "this is the paper's list of %zu, and the adjusted estimate supports only %zu; "
                    "--table list gives those",
                    bound->size, bounds[ESTIMATOR_ADJUSTED].size);
    if (bound->unsound > 0)
        add_notice(context, "%zu longer list%s had no sound estimate; a larger --extent may help",
                   bound->unsound, plural(bound->unsound));
    else if (bound->size == 0)
        add_notice(context, "no list of top genes stays within --bound-share and --bound-risk, so "
                            "this table is empty; --table genes has the whole tail");
    return list_genes(found, bound->size, listing, context);
}

static bool build_list(Analysis *analysis, Listing *listing, Context *context) {
    return list_within_bound(analysis, ESTIMATOR_ADJUSTED, listing, context);
}

static bool build_bounded(Analysis *analysis, Listing *listing, Context *context) {
    return list_within_bound(analysis, ESTIMATOR_THIRD, listing, context);
}

static bool build_distributions(Analysis *analysis, Listing *listing, Context *context) {
    const Discoveries *found = require_found(analysis, context);
    return found && list_distributions(found, listing, context);
}

static bool build_moments(Analysis *analysis, Listing *listing, Context *context) {
    const Discoveries *found = require_found(analysis, context);
    return found && list_moments(found->moments, listing, context);
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    static const Stage *const used[] = {&discoveries_stage, &list_bounds_stage, NULL};
    const Discoveries *found;
    const ListBound *bounds;
    Listing details, moments, genes, distributions;
    if (!require_both(analysis, &found, &bounds, context) ||
        !list_estimates(found, bounds, &details, context) ||
        !list_moments(found->moments, &moments, context) ||
        !list_genes(found, found->counts.tail, &genes, context) ||
        !list_distributions(found, &distributions, context))
        return false;
    json_t *in_use =
        json_put(root, "parameters", json_of_parameters(analysis, used, GROUPS, context), context);
    /* What a ranking made of these two says nothing of the groups. */
    json_put(in_use, "test", json_of_text(found->paired ? "paired" : "two-sample"), context);
    json_put(in_use, "adjust", json_of_text(found->data->adjusted_for), context);
    json_put(root, "summary", json_of_text(discoveries_sentence(found, &context->memory)), context);
    json_put(root, "tested", json_of_count(found->values->tested), context);
    json_put(root, "alpha", json_of_number(found->alpha), context);
    json_put(root, "corrected_alpha",
             json_of_number(found->correlation ? found->correlation->corrected_alpha : NAN),
             context);
    json_put(root, "tail_count", json_of_count(found->counts.tail), context);
    json_put(root, "center_count", json_of_count(found->counts.center), context);
    json_t *estimates = json_put(root, "estimates", json_object(), context);
    for (Estimator e = 0; e < ESTIMATOR_COUNT; e++)
        json_put(estimates, estimator_keys[e], json_of_number(found->estimates[e].mean), context);
    json_put(root, "estimators", json_of_listing(&details, context), context);
    json_t *by_name = json_put(root, "moments", json_object(), context);
    for (size_t c = 0; c < moments.column_count; c++)
        json_put(by_name, moments.columns[c].key, json_of_number(moments.columns[c].numbers[0]),
                 context);
    json_put(root, "genes", json_of_listing(&genes, context), context);
    json_put(root, "distributions", json_of_listing(&distributions, context), context);
    json_put(root, "null_share", json_of_number(null_share_value(found->null.share)), context);
    json_put(root, "null_share_error", json_of_number(found->null.share.error), context);
    json_put(root, "firmness", json_of_text(firmness_texts[found->firmness].key), context);
    json_put(root, "paired", json_boolean(found->paired), context);
    json_put(root, "df", json_of_count(found->values->df), context);
    if (found->truth->changed)
        put_outcomes(root, outcomes_of_tail(found), context);
    return true;
}

static const TableKind tables[] = {
    {.name = "estimates",
     .summary = "Four estimates of the number of false discoveries",
     .build = build_estimates},
    {.name = "genes", .summary = "The genes in the tail", .build = build_genes},
    {.name = "list",
     .summary = "The top genes to keep, by the adjusted estimate",
     .build = build_list},
    {.name = "bounded",
     .summary = "The same by the paper's third order, unadjusted",
     .build = build_bounded},
    {.name = "distributions",
     .summary = "The probability of each F under each estimate",
     .build = build_distributions},
    {.name = "moments", .summary = "The moments of F and C", .build = build_moments},
    {0},
};

const Output discoveries_output = {
    .command = "false-discoveries",
    .summary = "Estimate false discoveries between two groups, allowing for correlation",
    .groups = GROUPS,
    .tables = tables,
    .fill_json = fill_json,
    .write_plain = write_plain};
