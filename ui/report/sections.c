#include "ui/report/sections.h"

#include "src/stages/data/subset.h"
#include "src/stages/named/named.h"
#include "ui/report/findings.h"
#include "ui/session/view_names.h"
#include "ui/tables/overlap.h"

/* The explorer sets the gene level by itself, so that tells nothing. */
static bool has_setting_of(const Snapshot *snapshot, ParameterGroup group) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (parameters[id].groups == group && id != PARAMETER_GENE_LEVEL &&
            setting_is_set(&snapshot->settings, id))
            return true;
    return false;
}

static bool ranks_by_wald(const Settings *settings) {
    return statistic_has(statistic_set_in(settings), HAS_THRESHOLDS);
}

static bool uses_wald(const Snapshot *snapshot) {
    return view_named(snapshot->view) == VIEW_WALD || ranks_by_wald(&snapshot->settings) ||
           setting_is_set(&snapshot->settings, PARAMETER_LAMBDA) ||
           setting_is_set(&snapshot->settings, PARAMETER_LAMBDA_RULE) ||
           setting_is_set(&snapshot->settings, PARAMETER_SAM_DELTA) ||
           setting_is_set(&snapshot->settings, PARAMETER_MMM_ALPHA);
}

static bool uses_comparison(const Snapshot *snapshot) {
    return view_named(snapshot->view) == VIEW_COMPARE ||
           setting_is_set(&snapshot->settings, PARAMETER_AGAINST);
}

static bool uses_discoveries(const Snapshot *snapshot) {
    return view_named(snapshot->view) == VIEW_DISCOVERIES ||
           has_setting_of(snapshot, GROUP_DISCOVERIES);
}

static bool uses_variance(const Snapshot *snapshot) {
    return view_named(snapshot->view) == VIEW_VARIANCE || has_setting_of(snapshot, GROUP_VARIANCE);
}

static const char *lacks_marks(const Snapshot *snapshot, const Analysis *analysis) {
    (void)analysis;
    return snapshot->marked.count > 0 ? NULL : "no gene is marked; name some with --gene";
}

static const char *lacks_sets(const Snapshot *snapshot, const Analysis *analysis) {
    (void)snapshot;
    return analysis->experiment->sets.count > 0 ? NULL
                                                : "no sets are given; name a file with --sets";
}

static const char *lacks_questions(const Snapshot *snapshot, const Analysis *analysis) {
    (void)snapshot;
    const NamedQuestions *named = analysis_peek(analysis, &named_questions_stage);
    return named->count > 1 ? NULL : "it takes two named questions; give each with --ask";
}

/* The current question's region would hide the others' genes. */
static void prepare_overlap(Settings *settings) {
    settings->values[PARAMETER_REGION] = value_default(PARAMETER_REGION);
}

/* The Wald score has a section of its own. */
static void prepare_without_wald(Settings *settings) {
    if (ranks_by_wald(settings))
        settings->values[PARAMETER_STATISTIC] = value_default(PARAMETER_STATISTIC);
}

static void prepare_wald(Settings *settings) {
    if (!ranks_by_wald(settings))
        settings->values[PARAMETER_STATISTIC] = number_value(statistic_with(HAS_THRESHOLDS));
}

static void prepare_comparison(Settings *settings) {
    settings->values[PARAMETER_VALUES] = value_default(PARAMETER_VALUES);
}

static bool has_conditions(const Analysis *analysis) {
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    return subset->condition_count > 1;
}

const Section sections[MOST_SECTIONS] = {
    {"data", "Data", &info_output, .tables = {"samples"},
     .plots = {{.kind = &pca_plot},
               {.kind = &distributions_plot},
               {.kind = &sample_correlation_plot}},
     .finding = data_finding},

    {"bayes", "Ranked genes", &rank_output, .tables = {"summary"},
     .plots = {{.kind = &gene_plot}, {.kind = &phases_plot}}, .finding = question_finding,
     .scope = SCOPE_QUESTION, .rows = ROWS_CALLED, .prepare = prepare_without_wald,
     .has_scores = true},
    {"changes", "Changes at each time", &changes_output, .tables = {"counts"},
     .plots = {{.kind = &up_and_down_plot}, {.kind = &volcano_plot}, {.kind = &ma_plot}},
     .finding = changes_finding, .describe = describe_changes, .scope = SCOPE_QUESTION,
     .prepare = prepare_without_wald, .needs_times = true},
    {"patterns", "Patterns", &patterns_output, .tables = {"groups", "patterns"},
     .plots = {{.kind = &shapes_plot},
               {.kind = &heat_map_plot, .caption = "The same genes as a heat map"}},
     .finding = patterns_finding, .scope = SCOPE_QUESTION, .describe = describe_patterns,
     .needs_times = true},
    {"sets", "Gene sets", &enrich_output, .tables = {"best"}, .plots = {{.kind = &sets_plot}},
     .finding = gene_sets_finding, .scope = SCOPE_QUESTION, .lacks = lacks_sets,
     .describe = describe_gene_sets},
    {"pathways", "Pathways", &pathways_output, .tables = {"findings"},
     .plots = {{.kind = &pathways_plot}, {.kind = &pathway_scores_plot}, {.kind = &pathway_plot}},
     .finding = moving_sets_finding, .scope = SCOPE_QUESTION, .lacks = lacks_sets,
     .describe = describe_pathways, .prepare = prepare_without_wald, .lists_sets = true},

    {"overlap", "Overlap", &overlap_output, .tables = {"questions", "regions", "genes"},
     .plots = {{.kind = &overlap_plot}, {.kind = &change_change_plot}}, .finding = lists_finding,
     .scope = SCOPE_ALWAYS, .lacks = lacks_questions, .prepare = prepare_overlap,
     .describe = describe_overlap, .cautions = overlap_cautions},
    {"marked", "Marked genes", &rank_output, .tables = {"summary"}, .plots = {{.kind = &gene_plot}},
     .finding = marked_finding, .rows = ROWS_MARKED, .lacks = lacks_marks, .has_scores = true},
    {"wald", "Robust Wald score", &rank_output, .tables = {"genes", "thresholds"},
     .plots = {{.kind = &gene_plot}, {.kind = &sam_plot}, {.kind = &null_plot}},
     .finding = ranking_finding, .rows = ROWS_CALLED, .is_in_use = uses_wald,
     .prepare = prepare_wald, .describe = describe_ranking},
    {"comparison", "Comparison", &compare_output, .tables = {"summary", "genes"},
     .plots = {{.kind = &compare_plot}}, .finding = comparison_finding, .rows = ROWS_FIRST,
     .is_in_use = uses_comparison, .prepare = prepare_comparison, .only_in_use = true},
    {"discoveries", "False discoveries", &discoveries_output, .tables = {"estimates", "genes"},
     .plots = {{.kind = &fc_adjusted_plot}}, .finding = discoveries_finding,
     .is_in_use = uses_discoveries, .describe = describe_discoveries},
    {"variance", "Variance functions", &variance_output, .tables = {"fits", "tests"},
     .plots = {{.kind = &sigma_plot},
               {.kind = &dendrogram_plot, .suits = has_conditions},
               {.kind = &distances_plot, .suits = has_conditions}},
     .finding = variance_finding, .is_in_use = uses_variance, .describe = describe_variance},
};
