#include "ui/report/methods.h"

#include "src/base/number.h"
#include "src/stages/data/subset.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/linear/changes.h"
#include "src/stages/ranking/overlap.h"
#include "src/stages/ranking/patterns.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"
#include "ui/report/provenance.h"

#include <string.h>

/* Keeps the list of references in alphabetical order. */
const char *cite(Methods *methods, const Citation *work) {
    size_t at = 0;
    while (at < methods->cited_count && strcmp(methods->cited[at]->brief, work->brief) < 0)
        at++;
    if (methods->cited_count < MOST_CITATIONS && methods->cited[at] != work) {
        for (size_t i = methods->cited_count++; i > at; i--)
            methods->cited[i] = methods->cited[i - 1];
        methods->cited[at] = work;
    }
    return work->brief;
}

static int choice_in_use(const Analysis *analysis, ParameterId id) {
    return (int)analysis_value(analysis, id).number;
}

/* Adds `before`, the value, and whether it came from the data. */
static void add_value(Methods *methods, const char *before, const Analysis *analysis,
                      ParameterId id) {
    AUTO_ARENA Arena scratch = {0};
    bool estimated = parameters[id].kind == KIND_REAL && analysis_estimated(analysis, id);
    text_printf(&methods->words, "%s%s%s", before, value_in_words(analysis, id, &scratch),
                estimated ? " (from the data)" : "");
}

void methods_new_paragraph(Methods *methods) {
    Text *words = &methods->words;
    if (words->length > 0 && words->bytes[words->length - 1] == ' ')
        words->bytes[words->length - 1] = '\n';
}

static void describe_chosen(const char *list, const char *noun, Text *words) {
    bool several = list && strchr(list, ',');
    if (list)
        text_printf(words, "Only the %s%s %s %s used. ", noun, several ? "s" : "", list,
                    several ? "were" : "was");
}

void describe_subset(const Analysis *analysis, Methods *methods) {
    const Value *values = analysis->settings.values;
    describe_chosen(values[PARAMETER_CONDITIONS].text, "condition", &methods->words);
    describe_chosen(values[PARAMETER_TIMES].text, "time", &methods->words);
}

static void add_statistic(const Analysis *analysis, StatisticId statistic, Methods *methods) {
    text_printf(&methods->words, "Genes were %sranked by %s", methods->has_ranking ? "also " : "",
                statistic_words[statistic].full);
    if (statistics[statistic]->source)
        text_printf(&methods->words, " (%s)", cite(methods, statistics[statistic]->source));
    methods->has_ranking = true;
    AUTO_ARENA Arena scratch = {0};
    Question question = ranked_question(analysis, &scratch);
    const char *null = null_in_words(&question, &scratch);
    methods->words.failed |= scratch.failed;
    if (null && analysis_reads(analysis, &scores_stage, PARAMETER_TEST))
        text_printf(&methods->words, ", against the hypothesis that a gene’s mean is %s", null);
    const char *gap = ", with ";
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        bool is_number = parameters[id].kind == KIND_REAL || parameters[id].kind == KIND_TIME;
        if (!is_number || parameters[id].groups == GROUP_DATA ||
            !analysis_reads(analysis, &scores_stage, id) ||
            value_is_automatic(id, analysis_value(analysis, id)))
            continue;
        text_printf(&methods->words, "%s%s", gap, parameter_label(id));
        add_value(methods, " = ", analysis, id);
        gap = ", ";
    }
    text_add(&methods->words, ". ");
}

void describe_ranking(const Analysis *analysis, Methods *methods) {
    StatisticId statistic = statistic_in_use(analysis);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    Text *words = &methods->words;
    add_statistic(analysis, statistic, methods);
    MethodWords further = {.words = words};
    if (statistics[statistic]->describe)
        statistics[statistic]->describe(analysis, &further);
    const Dataset *data = shown_subset(analysis)->data;
    if (data->adjusted_for)
        text_printf(words,
                    "Plots, patterns and any statistic without terms of its own for them used "
                    "the values less the fitted effects of %s. ",
                    data->adjusted_for);
    for (size_t i = 0; i < further.cited_count; i++)
        cite(methods, further.cited[i]);
    if (analysis_reads(analysis, &scores_stage, PARAMETER_ROBUST) &&
        choice_in_use(analysis, PARAMETER_ROBUST))
        text_add(words, "Outlying values had Huber weights in the means, but not in the tests. ");
    if (!tests || !tests->p) {
        text_add(words, "This ranks the genes without testing them. ");
        return;
    }
    const char *method = statistics[statistic]->p_values_method;
    text_add(words,
             method ? method : "P-values came from the statistic’s theoretical null distribution");
    text_printf(words, ", and were adjusted to q-values (%s). ", cite(methods, &benjamini_1995));
    if (!statistic_has(statistic, HAS_THRESHOLDS) || !analysis_knows(analysis, &sam_stage))
        return;
    text_printf(words, "Genes were called by SAM (%s)", cite(methods, &tusher_2001));
    if (analysis_peek(analysis, &mmm_stage))
        add_value(methods, ", and by a normal mixture fitted to the null scores, at the level ",
                  analysis, PARAMETER_MMM_ALPHA);
    text_add(words, ". ");
}

void describe_question(const Analysis *analysis, const ReportedQuestion *question,
                       Methods *methods) {
    AUTO_ARENA Arena scratch = {0};
    methods_new_paragraph(methods);
    Question asked = ranked_question(analysis, &scratch);
    text_add(&methods->words, "The question ");
    if (question->name)
        text_printf(&methods->words, "“%s” ", question->name);
    if (question->flags && *question->flags)
        text_printf(&methods->words, "(%s) ", question->flags);
    text_printf(&methods->words, "was which genes %s. ",
                question_in_words(&asked, WORDS_PLURAL, &scratch));
    describe_subset(analysis, methods);
    methods->has_ranking = false;
    describe_ranking(analysis, methods);
    methods->words.failed |= scratch.failed;
}

void describe_draws(const Settings *settings, Methods *methods) {
    methods_new_paragraph(methods);
    text_printf(&methods->words, "Random draws started from the seed %.0f.",
                settings->values[PARAMETER_SEED].number);
}

void describe_changes(const Analysis *analysis, Methods *methods) {
    const TimeChanges *changes = analysis_peek(analysis, &time_changes_stage);
    text_printf(&methods->words,
                "Each change (%s) had a moderated t test in the linear model (%s), against ",
                changes->contrasts.meaning, cite(methods, &smyth_2004));
    if (changes->beyond > 0)
        text_printf(&methods->words, "a size of %g or less", changes->beyond);
    else
        text_add(&methods->words, "no change");
    text_add(&methods->words, ", with q-values over all genes and times together. ");
}

void describe_overlap(const Analysis *analysis, Methods *methods) {
    const Overlap *overlap = analysis_peek(analysis, &overlap_stage);
    text_add(&methods->words, "The questions’ lists (");
    for (size_t i = 0; i < overlap->named.count; i++)
        text_printf(&methods->words, "%s%s: %s", i > 0 ? "; " : "", overlap->answers[i].name,
                    overlap->answers[i].cut);
    text_add(&methods->words, ") were compared by counting their genes, without a test. ");
}

void describe_patterns(const Analysis *analysis, Methods *methods) {
    const Grouping *grouping = analysis_peek(analysis, &grouping_stage);
    if (grouping)
        text_printf(&methods->words,
                    "The mean profiles of %zu genes were sorted into %zu groups by spherical "
                    "k-means. ",
                    grouping->inspected->shapes.count, grouping->groups.count);
}

void describe_discoveries(const Analysis *analysis, Methods *methods) {
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    text_printf(&methods->words,
                "The groups %s and %s were compared by %s t statistics on %zu degrees of freedom",
                found->groups[0].name, found->groups[1].name,
                found->paired ? "paired" : "two-sample", found->values->df);
    if (found->data->adjusted_for)
        text_printf(&methods->words, ", adjusted for %s", found->data->adjusted_for);
    text_add(&methods->words, ", turned into z values");
    add_value(methods, ", and the false discoveries beyond δ = ", analysis, PARAMETER_DELTA);
    add_value(methods, " (tail: ", analysis, PARAMETER_TAIL);
    add_value(methods, ") were estimated from the count of genes with |z| ≤ ", analysis,
              PARAMETER_CENTER);
    text_printf(&methods->words, ", allowing for correlation between genes (%s)",
                cite(methods, &deller_2012));
    add_value(methods, ", by maximum entropy over ", analysis, PARAMETER_EXTENT);
    text_printf(
        &methods->words,
        " standard deviations. The adjusted estimate, which is the one quoted, uses moments "
        "to order %d with α = %s, allows for the degrees of freedom",
        found->fits[ESTIMATOR_ADJUSTED]->order, number_general(found->null.alpha, 4).text);
    add_value(methods, ", and takes as null a share of the genes π₀ = ", analysis,
              PARAMETER_NULL_SHARE);
    add_value(methods,
              ". The published estimates beside it take every gene as null, with α = ", analysis,
              PARAMETER_ALPHA);
    text_add(&methods->words, ". ");
}

void describe_variance(const Analysis *analysis, Methods *methods) {
    text_printf(&methods->words,
                "The spread σ(t) of expression among genes was fitted by maximum likelihood (%s)",
                cite(methods, &deng_jahromi_zhou));
    add_value(methods, ", as a spline of degree ", analysis, PARAMETER_DEGREE);
    add_value(methods, " (knots: ", analysis, PARAMETER_KNOTS);
    add_value(methods, ") about a local linear mean of bandwidth ", analysis, PARAMETER_BANDWIDTH);
    text_add(&methods->words, ". ");
    const VarianceResults *results = analysis_peek(analysis, &variance_classes_stage);
    if (results->curves->level != GENE_LEVEL_KEEP)
        text_printf(&methods->words, "Each gene’s %s was first subtracted. ",
                    results->curves->level == GENE_LEVEL_MEAN ? "mean over all samples"
                                                              : "value at the first time");
    if (results->curves->condition_count < 2)
        return;
    if (results->by == COMPARE_BY_AUTO || results->by == COMPARE_BY_REPLICATES)
        text_add(&methods->words,
                 "Conditions with replicates were compared by an F test on each replicate’s mean "
                 "log squared deviation at each time, with Huynh and Feldt’s correction. ");
    text_printf(&methods->words, "Conditions were put in one class unless the %s",
                compare_in_words(results->by));
    add_value(methods, ", with Holm’s adjustment, separated them at level ", analysis,
              PARAMETER_CLASS_LEVEL);
    text_add(&methods->words, ". ");
}
