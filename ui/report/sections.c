#include "ui/report/sections.h"

#include "src/design/brief.h"
#include "src/methods/false_discoveries/verdict.h"
#include "src/methods/variance/verdict.h"
#include "src/stages/adaptive/stages.h"
#include "src/stages/data/subset.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/gene_sets/enrichment.h"
#include "src/stages/linear/changes.h"
#include "src/stages/ranking/comparison.h"
#include "src/stages/ranking/few_subjects.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/patterns.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"

#include <string.h>

static bool ranks_by_wald(const Settings *settings) {
    return statistic_has(statistic_set_in(settings), HAS_THRESHOLDS);
}

static bool prepare_bayes(const Snapshot *snapshot, Settings *settings) {
    if (ranks_by_wald(&snapshot->settings))
        settings->values[PARAMETER_STATISTIC] = value_default(PARAMETER_STATISTIC);
    return true;
}

static bool prepare_wald(const Snapshot *snapshot, Settings *settings) {
    if (!ranks_by_wald(&snapshot->settings))
        settings->values[PARAMETER_STATISTIC] = number_value(statistic_with(HAS_THRESHOLDS));
    return true;
}

static bool prepare_marked(const Snapshot *snapshot, Settings *settings) {
    (void)settings;
    return snapshot->marked.count > 0;
}

/* The comparison is no method of its own: it is there for whoever was making one. */
static bool prepare_comparison(const Snapshot *snapshot, Settings *settings) {
    settings->values[PARAMETER_VALUES] = value_default(PARAMETER_VALUES);
    return settings->values[PARAMETER_AGAINST].text ||
           (snapshot->view && strcmp(snapshot->view, "compare") == 0);
}

static const char *statistic_in_words(const Analysis *analysis) {
    /* Without replicates there is no MB. */
    if (ranks_without_replicates(analysis))
        return "T²";
    return statistic_words[statistic_in_use(analysis)].brief;
}

static const char *comparison_finding(const Analysis *analysis, Arena *memory) {
    const Comparison *found = analysis_peek(analysis, &comparison_stage);
    return arena_printf(memory, "Two rankings (%s; %s) share %zu of their top %zu genes.",
                        found->first.label, found->second.label, found->agreement.shared,
                        found->agreement.top);
}

static const char *data_finding(const Analysis *analysis, Arena *memory) {
    const Design *design = analysis->settings.design;
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    size_t excluded = design->sample_count - data->sample_count;
    return arena_printf(memory, "%zu samples%s: %s.", data->sample_count,
                        excluded ? arena_printf(memory, ", and %zu left out", excluded) : "",
                        design_in_brief(design, memory));
}

static const char *ranking_finding(const Analysis *analysis, Arena *memory) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    const GeneList *listed = analysis_peek(analysis, &listed_stage);
    size_t found = tests->q ? count_called(tests->q, ranking->data->gene_count) : 0;
    const char *tested =
        tests->q ? arena_printf(memory, "%zu ha%s q ≤ %g", found, found == 1 ? "s" : "ve", USUAL_Q)
                 : "there is no test";
    const QFloor *floor = analysis_peek(analysis, &q_floor_stage);
    if (floor && floor->least_q > 0)
        tested = arena_printf(
            memory, "%sthere are too few rearrangements of the subjects for any q below %.2g",
            floor->least_q <= USUAL_Q ? arena_printf(memory, "%s; ", tested) : "", floor->least_q);
    const AdaptiveTest *cleaning = cleaning_by(statistic_in_use(analysis), analysis);
    if (cleaning)
        tested = arena_printf(memory, "%s (%zu by the usual test alone)", tested,
                              cleaning->usual_called);
    Question question = ranked_question(analysis, memory);
    return arena_printf(memory, "Which genes %s? %zu genes are ranked by %s, and %s.%s",
                        question_in_words(&question, WORDS_PLURAL, memory), ranking->ranked,
                        statistic_in_words(analysis), tested,
                        listed->count < ranking->data->gene_count
                            ? arena_printf(memory, " The filters list %zu.", listed->count)
                            : "");
}

static const char *gene_sets_finding(const Analysis *analysis, Arena *memory) {
    return arena_printf(memory, "%s.",
                        enrichment_finding(analysis_peek(analysis, &enrichment_stage), memory));
}

static const char *changes_finding(const Analysis *analysis, Arena *memory) {
    const TimeChanges *changes = analysis_peek(analysis, &time_changes_stage);
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    ChangeLimits limits = change_limits(&analysis->settings);
    size_t count = changes->contrasts.count, genes = 0;
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        bool passes = false;
        for (size_t i = gene * count; i < (gene + 1) * count; i++)
            passes |= passes_limits(limits, changes->tests.estimate[i], changes->q_values[i]);
        genes += passes;
    }
    return arena_printf(
        memory,
        "Tested one time after another by the linear model, %zu gene%s up or down at some time (q "
        "≤ %g%s).",
        genes, genes == 1 ? " is" : "s are", limits.most_q,
        limits.least_size > 0 ? arena_printf(memory, ", by %g or more", limits.least_size) : "");
}

static const char *marked_finding(const Analysis *analysis, Arena *memory) {
    return arena_printf(memory,
                        "The marked genes, with their ranks by %s. Other rankings shade them.",
                        statistic_in_words(analysis));
}

static const char *patterns_finding(const Analysis *analysis, Arena *memory) {
    const Grouping *grouping = analysis_peek(analysis, &grouping_stage);
    return arena_printf(memory, "%s, by %s, %s.", grouping->inspected->title,
                        statistic_in_words(analysis), grouping_in_words(grouping, memory));
}

static const char *discoveries_finding(const Analysis *analysis, Arena *memory) {
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    return arena_printf(memory, "%s against %s. %s", found->groups[0].name, found->groups[1].name,
                        discoveries_sentence(found, memory));
}

static const char *variance_finding(const Analysis *analysis, Arena *memory) {
    const VarianceResults *results = analysis_peek(analysis, &variance_classes_stage);
    size_t conditions = results->curves->condition_count, genes = results->curves->gene_count;
    const char *of = results->curves->level == GENE_LEVEL_KEEP ? "" : "the responses of ";
    if (conditions < 2)
        return arena_printf(memory, "How the spread σ(t) among %s%zu genes changes over time.", of,
                            genes);
    size_t classes = results->classes->class_count;
    const char *disagreement = variance_disagreement(results, memory);
    return arena_printf(
        memory,
        "By the spread σ(t) among %s%zu genes, %zu conditions form %zu %s under the %s.%s%s", of,
        genes, conditions, classes, classes == 1 ? "class" : "classes",
        compare_in_words(results->by),
        classes > 1 && results->by != COMPARE_BY_REPLICATES
            ? " Only replicates can show that the conditions differ, and not just their samples."
            : "",
        disagreement ? arena_printf(memory, " Here %s.", disagreement) : "");
}

const Section sections[] = {
    {"data", "Data", &info_output, .tables = {"samples"},
     .plots = {{.kind = &pca_plot},
               {.kind = &distributions_plot},
               {.kind = &sample_correlation_plot}},
     .finding = data_finding},
    {"bayes", "Ranked genes", &rank_output, .tables = {"genes"}, .plots = {{.kind = &gene_plot}},
     .finding = ranking_finding, .prepare = prepare_bayes, .describe = describe_ranking},
    {"marked", "Marked genes", &rank_output, .tables = {"genes"}, .plots = {{.kind = &gene_plot}},
     .finding = marked_finding, .prepare = prepare_marked, .lists_marks = true},
    {"changes", "Changes at each time", &changes_output, .tables = {"counts"},
     .plots = {{.kind = &up_and_down_plot}, {.kind = &volcano_plot}, {.kind = &ma_plot}},
     .finding = changes_finding, .prepare = prepare_bayes, .needs_times = true},
    {"patterns", "Patterns", &patterns_output, .tables = {"groups", "patterns"},
     .plots = {{.kind = &shapes_plot},
               {.kind = &heat_map_plot, .caption = "The same genes as a heat map"}},
     .finding = patterns_finding, .describe = describe_patterns, .needs_times = true},
    {"sets", "Gene sets", &enrich_output, .tables = {"best"}, .plots = {{.kind = &sets_plot}},
     .finding = gene_sets_finding, .describe = describe_gene_sets, .needs_sets = true},
    {"wald", "Robust Wald score", &rank_output, .tables = {"genes", "thresholds"},
     .plots = {{.kind = &gene_plot}, {.kind = &sam_plot}, {.kind = &null_plot}},
     .finding = ranking_finding, .prepare = prepare_wald, .describe = describe_ranking},
    {"comparison", "Comparison", &compare_output, .tables = {"summary", "genes"},
     .plots = {{.kind = &compare_plot}}, .finding = comparison_finding,
     .prepare = prepare_comparison},
    {"discoveries", "False discoveries", &discoveries_output, .tables = {"estimates", "genes"},
     .plots = {{.kind = &fc_adjusted_plot}}, .finding = discoveries_finding,
     .describe = describe_discoveries},
    {"variance", "Variance functions", &variance_output, .tables = {"fits", "tests"},
     .plots = {{.kind = &sigma_plot},
               {.kind = &dendrogram_plot, .compares = true},
               {.kind = &distances_plot, .compares = true}},
     .finding = variance_finding, .describe = describe_variance},
    {0},
};
