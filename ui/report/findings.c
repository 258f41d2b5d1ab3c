#include "ui/report/findings.h"

#include "src/design/brief.h"
#include "src/methods/false_discoveries/verdict.h"
#include "src/methods/variance/verdict.h"
#include "src/stages/adaptive/stages.h"
#include "src/stages/comparison/comparison.h"
#include "src/stages/data/subset.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/gene_sets/enrichment.h"
#include "src/stages/linear/changes.h"
#include "src/stages/pathways/pathways.h"
#include "src/stages/ranking/few_subjects.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/overlap.h"
#include "src/stages/ranking/patterns.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"

static const char *statistic_in_words(const Analysis *analysis) {
    /* Without replicates there is no MB. */
    if (ranks_without_replicates(analysis))
        return "T²";
    return statistic_words[statistic_in_use(analysis)].brief;
}

const char *comparison_finding(const Analysis *analysis, Arena *memory) {
    const Comparison *found = analysis_peek(analysis, &comparison_stage);
    return arena_printf(memory, "Two rankings (%s; %s) share %zu of their top %zu genes.",
                        found->first.label, found->second.label, found->agreement.shared,
                        found->agreement.top);
}

const char *data_finding(const Analysis *analysis, Arena *memory) {
    const Design *design = analysis->settings.design;
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    size_t excluded = design->sample_count - data->sample_count;
    return arena_printf(memory, "%zu samples%s: %s.", data->sample_count,
                        excluded ? arena_printf(memory, ", and %zu left out", excluded) : "",
                        design_in_brief(design, memory));
}

static const char *filters_in_words(const Analysis *analysis, Arena *memory) {
    const GeneList *listed = analysis_peek(analysis, &listed_stage);
    const Dataset *data = analysis_peek(analysis, &dataset_stage);
    return listed->count < data->gene_count
               ? arena_printf(memory, " The filters list %zu.", listed->count)
               : "";
}

static const char *cleaning_in_words(const Analysis *analysis, Arena *memory) {
    const AdaptiveTest *cleaning = cleaning_by(statistic_in_use(analysis), analysis);
    return cleaning ? arena_printf(memory, " (%zu by the usual test alone)", cleaning->usual_called)
                    : "";
}

const char *ranking_finding(const Analysis *analysis, Arena *memory) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    size_t found = tests->q ? count_called(tests->q, ranking->data->gene_count) : 0;
    const char *tested =
        tests->q ? arena_printf(memory, "%zu ha%s q ≤ %g", found, found == 1 ? "s" : "ve", USUAL_Q)
                 : "there is no test";
    const QFloor *floor = analysis_peek(analysis, &q_floor_stage);
    if (floor && floor->least_q > 0)
        tested = arena_printf(
            memory, "%sthere are too few rearrangements of the subjects for any q below %.2g",
            floor->least_q <= USUAL_Q ? arena_printf(memory, "%s; ", tested) : "", floor->least_q);
    Question question = ranked_question(analysis, memory);
    return arena_printf(memory, "Which genes %s? %zu genes are ranked by %s, and %s%s.%s",
                        question_in_words(&question, WORDS_PLURAL, memory), ranking->ranked,
                        statistic_in_words(analysis), tested, cleaning_in_words(analysis, memory),
                        filters_in_words(analysis, memory));
}

/* A count is the answer only where a test could have called any gene. */
const char *question_finding(const Analysis *analysis, Arena *memory) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    const QFloor *floor = analysis_peek(analysis, &q_floor_stage);
    if (!tests->q || (floor && floor->least_q > 0))
        return ranking_finding(analysis, memory);
    size_t called = count_called(tests->q, ranking->data->gene_count);
    Question question = ranked_question(analysis, memory);
    return arena_printf(
        memory, "%zu of %zu genes %s, at q ≤ %g by %s%s.%s", called, ranking->ranked,
        question_in_words(&question, called == 1 ? WORDS_SINGULAR : WORDS_PLURAL, memory), USUAL_Q,
        statistic_in_words(analysis), cleaning_in_words(analysis, memory),
        filters_in_words(analysis, memory));
}

const char *gene_sets_finding(const Analysis *analysis, Arena *memory) {
    return arena_printf(memory, "%s.",
                        enrichment_finding(analysis_peek(analysis, &enrichment_stage), memory));
}

const char *moving_sets_finding(const Analysis *analysis, Arena *memory) {
    return arena_printf(memory, "%s.",
                        pathways_finding(analysis_peek(analysis, &pathways_stage), memory));
}

const char *lists_finding(const Analysis *analysis, Arena *memory) {
    return arena_printf(memory, "%s.",
                        overlap_finding(analysis_peek(analysis, &overlap_stage), memory));
}

const char *changes_finding(const Analysis *analysis, Arena *memory) {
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
        "Tested one time after another by the linear model, %zu gene%s up or down%s at some time "
        "(q "
        "≤ %g%s).",
        genes, genes == 1 ? " is" : "s are",
        changes->beyond > 0 ? arena_printf(memory, " by more than %g", changes->beyond) : "",
        limits.most_q,
        limits.least_size > 0 ? arena_printf(memory, ", by %g or more", limits.least_size) : "");
}

const char *marked_finding(const Analysis *analysis, Arena *memory) {
    return arena_printf(memory,
                        "The marked genes, with their ranks by %s. Other rankings shade them.",
                        statistic_in_words(analysis));
}

const char *patterns_finding(const Analysis *analysis, Arena *memory) {
    const Grouping *grouping = analysis_peek(analysis, &grouping_stage);
    return arena_printf(memory, "%s, by %s, %s.", grouping->inspected->title,
                        statistic_in_words(analysis), grouping_in_words(grouping, memory));
}

const char *discoveries_finding(const Analysis *analysis, Arena *memory) {
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    return arena_printf(memory, "%s against %s. %s", found->groups[0].name, found->groups[1].name,
                        discoveries_sentence(found, memory));
}

const char *variance_finding(const Analysis *analysis, Arena *memory) {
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
