#include "ui/tables/rank.h"

#include "src/base/number.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/ranking/summary.h"
#include "src/stages/wald/stages.h"
#include "ui/tables/former_columns.h"
#include "ui/tables/genes/against_truth.h"
#include "ui/tables/genes/rhythm_columns.h"
#include "ui/tables/summary.h"
#include "ui/tables/thresholds.h"

static void add_reals(Listing *listing, const char *key, const double *values, Context *context) {
    listing_add(listing, (Column){.key = key, .kind = COLUMN_REAL, .numbers = values}, context);
}

static void add_ranks(Listing *listing, const char *key, const double *ranks, Context *context) {
    listing_add(listing, (Column){.key = key, .kind = COLUMN_INTEGER, .numbers = ranks}, context);
}

/* "ranked by mb, test constant, ν = 9.81722 (auto), ..." */
static void report_settings(const Analysis *analysis, Context *context) {
    AUTO_TEXT Text text = {0};
    value_add_text(&text, PARAMETER_STATISTIC, analysis_value(analysis, PARAMETER_STATISTIC));
    static const ParameterId named[] = {PARAMETER_TEST, PARAMETER_BASELINE};
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (!analysis_reads(analysis, &scores_stage, named[i]))
            continue;
        text_printf(&text, ", %s ", parameter_label(named[i]));
        value_add_text(&text, named[i], analysis_value(analysis, named[i]));
    }
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        Value value = analysis_value(analysis, id);
        if (parameters[id].kind != KIND_REAL || parameters[id].groups == GROUP_DATA ||
            !analysis_reads(analysis, &scores_stage, id) || isnan(value.number))
            continue;
        text_printf(&text, ", %s = %s", parameter_label(id), number_short(value.number, 6).text);
        if (value_is_range(value))
            text_printf(&text, "-%s", number_short(value.up_to, 6).text);
        text_add(&text, analysis_estimated(analysis, id) ? " (auto)" : "");
    }
    add_notice(context, "ranked by %s", text_string(&text));
}

/* The stages that a full result may have used. */
static const Stage *const result_stages[] = {&scores_stage, &significance_stage, &sam_stage,
                                             &mmm_stage, NULL};

static bool ranks_by_wald(const Analysis *analysis) {
    return statistic_has(statistic_in_use(analysis), HAS_THRESHOLDS);
}

void report_unused(const Analysis *analysis, const Stage *const *stages, const char *where,
                   Context *context) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        bool used = analysis_reads(analysis, &beside_stage, id) ||
                    analysis_reads(analysis, &summary_stage, id);
        for (const Stage *const *stage = stages; *stage; stage++)
            used |= analysis_reads(analysis, *stage, id);
        if (!used && (parameters[id].groups & ~GROUP_LABELS) == GROUP_RANK &&
            !value_is_default(id, analysis->settings.values[id]))
            add_notice(context, "--%s has no effect %s", parameters[id].name, where);
    }
}

static void add_measures(Listing *listing, const Scores *scores, Context *context) {
    for (const Measure *it = scores->measures; it < scores->measures + scores->measure_count; it++)
        add_reals(listing, it->key, it->values, context);
}

static bool list_genes(Analysis *analysis, FormerChoices *former, Listing *listing,
                       Context *context) {
    static const Stage *const stages[] = {
        &ranking_stage, &scores_stage, &significance_stage, &beside_stage, &listed_stage,
        &summary_stage, NULL};
    if (!former_choices_score(analysis, stages, former, context))
        return false;
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Scores *scores = analysis_peek(analysis, &scores_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    const Beside *beside = analysis_peek(analysis, &beside_stage);
    const GeneList *listed = analysis_peek(analysis, &listed_stage);
    const Dataset *data = ranking->data;

    Scores places[PLACE_COUNT];
    place_measures(analysis, former, places, context);
    *listing = (Listing){.row_count = listed->count, .rows = listed->genes};
    add_ranks(listing, "rank", ranking->ranks, context);
    listing_add(listing, (Column){.key = "gene", .texts = data->gene_names}, context);
    add_reals(listing, "score", scores->score.values, context);
    add_measures(listing, &places[PLACE_LEADING], context);
    add_significance_columns(analysis, listing, context);
    report_settings(analysis, context);
    if (ranks_by_wald(analysis) && !add_called_columns(analysis, listing, context))
        return false;
    if (beside->ranks) {
        add_reals(listing, beside->score.key, beside->score.values, context);
        add_ranks(listing, "beside_rank", beside->ranks, context);
    }
    listing_add_annotations(listing, data, context);
    add_measures(listing, &places[PLACE_MIDDLE], context);
    if (!add_change_columns(analysis, listing, context))
        return false;
    if (ranks_by_wald(analysis) && !add_mb_answer_columns(analysis, listing, context))
        return false;
    add_measures(listing, &places[PLACE_LAST], context);
    /* A published statistic that is named is spared the linear model's fit. */
    if ((statistic_is_as_auto(&analysis->settings) ||
         statistic_has(statistic_in_use(analysis), FITS_LINEAR_MODEL)) &&
        !add_timing_columns(analysis, listing, context))
        return false;
    if (!add_rhythm_columns(analysis, listing, context))
        return false;
    add_outcomes_by_q(analysis_truth(analysis), data, tests->q, listing, context);
    report_unused(analysis, result_stages, "with this --statistic and these settings", context);
    return allocated(context, NULL);
}

bool list_ranked_genes(Analysis *analysis, Listing *listing, Context *context) {
    AUTO_FORMER FormerChoices former = {0};
    return list_genes(analysis, &former, listing, context);
}

static void put_truth(const Analysis *analysis, json_t *root, Context *context) {
    const Truth *truth = analysis_truth(analysis);
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    if (truth->changed && tests->q)
        put_outcomes(root, outcomes_at_usual_q(truth, data, tests->q), context);
    else if (truth->changed)
        json_put(root, "truth", json_null(), context);
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    AUTO_FORMER FormerChoices former = {0};
    Listing genes;
    if (!list_genes(analysis, &former, &genes, context))
        return false;
    /* The explorer may still hold the Wald view's results while it ranks by something else. */
    const Stage *const shared[] = {&scores_stage, &significance_stage, NULL};
    bool is_wald = ranks_by_wald(analysis);
    json_t *used = json_put(
        root, "parameters",
        json_of_parameters(analysis, is_wald ? result_stages : shared, GROUPS_RANKING, context),
        context);
    put_fitted_values(analysis_peek(analysis, &scores_stage), used, context);
    json_put(used, "adjusted_for", json_of_text(shown_subset(analysis)->data->adjusted_for),
             context);
    put_former_parameters(analysis, &former, used, context);
    /* These keys are promised, so they are null where the statistic has no use for them. */
    static const char *const promised[] = {"nu", "eta"};
    for (size_t i = 0; i < COUNT_OF(promised) && !is_wald; i++)
        if (!json_object_get(used, promised[i]))
            json_put(used, promised[i], json_null(), context);
    if (is_wald && !add_calls_json(analysis, root, context))
        return false;
    put_truth(analysis, root, context);
    put_rhythms(analysis, &genes,
                json_put(root, "genes", json_of_listing(&genes, context), context), context);
    return true;
}

#define GENES_TABLE                                                                                \
    {                                                                                              \
        .name = "genes", .summary = "The ranked genes, with their statistics",                     \
        .build = list_ranked_genes                                                                 \
    }

#define SUMMARY_TABLE                                                                              \
    {                                                                                              \
        .name = "summary",                                                                         \
        .summary = "Each gene's q, timing and group, and its change and q at each time",           \
        .build = list_gene_summaries, .is_offered_first = true                                     \
    }

static const TableKind tables[] = {
    GENES_TABLE,
    SUMMARY_TABLE,
    {.name = "thresholds",
     .summary = "The Wald score's calls and FDRs, by SAM and MMM",
     .build = list_thresholds},
    {.name = "lambda",
     .summary = "The candidates for the Wald score's automatic λ_w",
     .build = list_lambda_curve},
    {0},
};

const Output rank_output = {.command = "rank",
                            .summary = "Rank the genes by how they change over time",
                            .groups = GROUPS_RANKING | GROUP_PATTERNS,
                            .tables = tables,
                            .fill_json = fill_json};

const Output ranked_genes_output = {.command = "rank",
                                    .groups = GROUPS_RANKING | GROUP_PATTERNS,
                                    .tables = (const TableKind[]){GENES_TABLE, SUMMARY_TABLE, {0}},
                                    .fill_json = fill_json};
