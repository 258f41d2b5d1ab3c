#include "ui/tables/genes/against_truth.h"

static void report(const char *subject, Outcomes outcomes, const char *remark, Context *context) {
    AUTO_TEXT Text counts = {0};
    outcomes_add_text(&counts, outcomes);
    add_notice(context, "by the truth, %s: %s%s", subject, text_string(&counts), remark);
}

static void report_by_q(const Truth *truth, const Dataset *data, const double *q,
                        Context *context) {
    size_t dropped = truth->changed_count;
    for (size_t gene = 0; gene < data->gene_count; gene++)
        dropped -= truly_changes(truth, data, gene);
    report("genes at q ≤ 0.05", outcomes_at_usual_q(truth, data, q),
           dropped
               ? arena_printf(&context->memory, " (%zu of them dropped before the test)", dropped)
               : "",
           context);
}

static const char **add_truth_texts(const Dataset *data, Listing *listing, Context *context) {
    const char **texts = ALLOCATE(context, const char *, data->gene_count);
    listing_add(listing, (Column){.key = "truth", .texts = texts}, context);
    return texts;
}

void add_outcomes_by_q(const Truth *truth, const Dataset *data, const double *q, Listing *listing,
                       Context *context) {
    if (!truth->changed)
        return;
    const char **texts = add_truth_texts(data, listing, context);
    for (size_t gene = 0; texts && gene < data->gene_count; gene++)
        texts[gene] = outcome_names[outcome_by_q(truth, data, q, gene)];
    if (q)
        report_by_q(truth, data, q, context);
    else
        add_notice(context, "this statistic gives no q-values, so no gene counts as true, false or "
                            "missed; the column 'truth' says which ones change");
}

void add_outcomes_in_tail(const Discoveries *found, Listing *listing, Context *context) {
    const char **texts =
        found->truth->changed ? add_truth_texts(found->data, listing, context) : NULL;
    for (size_t gene = 0; texts && gene < found->data->gene_count; gene++)
        texts[gene] = outcome_names[outcome_in_tail(found, gene)];
}

void report_tail_outcomes(const Discoveries *found, Context *context) {
    if (found->truth->changed)
        report("genes in the tail", outcomes_of_tail(found), "", context);
}

void report_pair_outcomes(const VarianceResults *results, Context *context) {
    if (!truth_knows_classes(results->truth))
        return;
    double error = sd_accuracy(results).error;
    report("pairs told apart", outcomes_of_pairs(results),
           isnan(error) ? ""
                        : arena_printf(&context->memory, "; σ(t) is off by %.0f%%", 100 * error),
           context);
}

json_t *put_outcomes(json_t *object, Outcomes outcomes, Context *context) {
    json_t *counts = json_put(object, "truth", json_object(), context);
    json_put(counts, "true", json_of_count(outcomes.right), context);
    json_put(counts, "false", json_of_count(outcomes.wrong), context);
    json_put(counts, "missed", json_of_count(outcomes.missed), context);
    return counts;
}
