#include "src/stages/variance/stages.h"

#include "src/base/number.h"
#include "src/methods/variance/verdict.h"
#include "ui/tables/genes/against_truth.h"
#include "ui/tables/output.h"

#include <string.h>

enum { GENES_IN_JSON = 10 };

/* The stage's results, with a notice of the settings that were used. */
static const VarianceResults *require(Analysis *analysis, const Stage *stage, Context *context) {
    const VarianceResults *results = analysis_require(analysis, stage, context);
    if (!results || !results->basis)
        return results;
    add_notice(context, "%zu genes, degree %zu, knots %s, bandwidth %s",
               results->curves->gene_count, results->basis->spline.degree,
               knots_as_text(&results->basis->spline, &context->memory),
               number_short(analysis_value(analysis, PARAMETER_BANDWIDTH).number, 6).text);
    if (results->classes && results->curves->condition_count > 1) {
        size_t classes = results->classes->class_count;
        add_notice(context, "%zu conditions in %zu class%s, by the %s at level %g",
                   results->curves->condition_count, classes, classes == 1 ? "" : "es",
                   compare_in_words(results->by), results->classes->level);
    }
    if (results->classes)
        report_pair_outcomes(results, context);
    return results;
}

static bool list_curves(Analysis *analysis, Listing *listing, Context *context) {
    const VarianceResults *results = require(analysis, &variance_classes_stage, context);
    return results &&
           variance_list_curves(results, 0, results->curves->condition_count, listing, context);
}

static bool list_fits(Analysis *analysis, Listing *listing, Context *context) {
    const VarianceResults *results = require(analysis, &variance_classes_stage, context);
    return results && variance_list_fits(results, listing, context);
}

static const VarianceResults *require_pairs(Analysis *analysis, const Stage *stage,
                                            Context *context) {
    const VarianceResults *results = require(analysis, stage, context);
    if (results && results->curves->condition_count == 1)
        add_notice(context, "there is only one condition, so this table is empty");
    return results;
}

static bool list_tests(Analysis *analysis, Listing *listing, Context *context) {
    const VarianceResults *results = require_pairs(analysis, &variance_tests_stage, context);
    return results && variance_list_tests(results, listing, context);
}

static bool list_tree(Analysis *analysis, Listing *listing, Context *context) {
    const VarianceResults *results = require_pairs(analysis, &variance_tree_stage, context);
    return results && variance_list_tree(results, listing, context);
}

static bool list_genes(Analysis *analysis, Listing *listing, Context *context) {
    const VarianceResults *results = require(analysis, &variance_genes_stage, context);
    return results && variance_list_genes(results, SIZE_MAX, listing, context);
}

static bool list_replicates(Analysis *analysis, Listing *listing, Context *context) {
    const VarianceResults *results = require(analysis, &variance_replicates_stage, context);
    if (!results || !variance_list_replicates(results, listing, context))
        return false;
    if (listing->row_count == 0)
        add_notice(context, "no condition has replicates, so this table is empty");
    return true;
}

/* The rows of the fits, with β and each column of the curves as a list. */
static bool put_conditions(const VarianceResults *results, json_t *root, Context *context) {
    Listing fits;
    if (!variance_list_fits(results, &fits, context))
        return false;
    fits.columns[0].key = "name";
    fits.column_count -= results->basis->size;
    json_t *conditions = json_put(root, "conditions", json_of_listing(&fits, context), context);
    for (size_t c = 0; c < json_array_size(conditions); c++) {
        json_t *condition = json_array_get(conditions, c);
        json_put(condition, "beta",
                 json_of_numbers(results->fits[c].beta, results->basis->size, context), context);
        Listing curves;
        if (!variance_list_curves(results, c, c + 1, &curves, context))
            return false;
        for (const Column *column = curves.columns; column < curves.columns + curves.column_count;
             column++)
            if (column->kind == COLUMN_REAL)
                json_put(condition, column->key,
                         json_of_numbers(column->numbers, curves.row_count, context), context);
            else if (strcmp(column->key, "time") == 0)
                json_put(condition, column->key,
                         json_of_texts(column->texts, curves.row_count, context), context);
    }
    return true;
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    static const Stage *const used[] = {&variance_tests_stage, NULL};
    const VarianceResults *results = require(analysis, &variance_tests_stage, context);
    const VarianceResults *of_genes =
        results ? require(analysis, &variance_genes_stage, context) : NULL;
    Listing tests, tree, genes, replicates;
    if (!of_genes || !variance_list_tests(results, &tests, context) ||
        !variance_list_tree(results, &tree, context) ||
        !variance_list_replicates(results, &replicates, context) ||
        !variance_list_genes(of_genes, GENES_IN_JSON, &genes, context))
        return false;
    const Spline *spline = &results->basis->spline;
    json_put(root, "parameters", json_of_parameters(analysis, used, VARIANCE_GROUPS, context),
             context);
    json_put(root, "knots", json_of_numbers(spline->knots, spline->knot_count, context), context);
    json_put(root, "flip_draws", json_of_count(results->flips->draws.most), context);
    if (!put_conditions(results, root, context))
        return false;
    json_put(root, "tests", json_of_listing(&tests, context), context);
    json_put(root, "tree", json_of_listing(&tree, context), context);
    json_put(root, "top_genes", json_of_listing(&genes, context), context);
    json_put(root, "replicates", json_of_listing(&replicates, context), context);
    if (truth_knows_classes(results->truth))
        json_put(put_outcomes(root, outcomes_of_pairs(results), context), "sd_error",
                 json_of_number(sd_accuracy(results).error), context);
    const char *disagreement = variance_disagreement(results, &context->memory);
    if (disagreement)
        add_notice(context, "%s", disagreement);
    return true;
}

static const TableKind tables[] = {
    {.name = "curves", .summary = "σ(t) and its bands at each time", .build = list_curves},
    {.name = "fits", .summary = "Each condition's class and parameters", .build = list_fits},
    {.name = "tests", .summary = "The tests of each pair of conditions", .build = list_tests},
    {.name = "tree", .summary = "The merges of the tree of conditions", .build = list_tree},
    {.name = "genes", .summary = "Each gene's share of each variance", .build = list_genes},
    {.name = "replicates",
     .summary = "σ(t) in each replicate on its own",
     .build = list_replicates},
    {0},
};

const Output variance_output = {.command = "variance",
                                .summary = "Fit σ(t) in each condition, and group the conditions",
                                .groups = VARIANCE_GROUPS,
                                .tables = tables,
                                .fill_json = fill_json};
