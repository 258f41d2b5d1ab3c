/* What every statistic's page begins with. */
#include "src/stages/data/subset.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/ranking/ranking.h"

/* For a statistic that has no page of its own. */
static void add_measures(const Explanation *explanation, StatisticId id, const Scores *scores) {
    text_printf(explanation->page, "\n%s.\n\n", statistic_words[id].meaning);
    for (size_t i = 0; i < scores->measure_count; i++)
        text_printf(explanation->page, "%s\t%s\n", scores->measures[i].label,
                    SHOWN(scores->measures[i].values[explanation->gene]));
}

static void add_missing(const Explanation *explanation) {
    const Subset *subset = explanation->subset;
    const double *row = dataset_row(subset->data, explanation->gene);
    size_t values = 0, missing = 0, undetected = 0;
    for (size_t i = 0; i < subset->series_count; i++) {
        for (size_t t = 0; t < subset->time_count; t++) {
            size_t sample = subset->series[i].samples[t];
            values += sample != NO_INDEX;
            missing += sample != NO_INDEX && isnan(row[sample]);
            undetected +=
                sample != NO_INDEX && is_undetected(subset->data, explanation->gene, sample);
        }
    }
    if (missing > 0)
        text_printf(explanation->page, " It lacks %zu of its %zu values.", missing, values);
    if (undetected > 0)
        text_printf(explanation->page,
                    " It was not detected in %zu samples, whose values were put about the limit of "
                    "detection, so its true change may be larger, and its p less sure.",
                    undetected);
    text_add_char(explanation->page, '\n');
}

static void add_needs(Text *page, const Statistic *statistic) {
    ParameterId knob = statistic->tuning[0];
    text_add(page, "A score needs enough values, and a variance to divide by. MB and T² leave out "
                   "each series that lacks a value. ");
    if (knob == PARAMETER_NU || knob == PARAMETER_LAMBDA)
        text_printf(page, "With %s at 0", parameter_label(knob));
    else
        text_add(page, "Under the ordinary F");
    text_add(page, ", the gene's own replicates must differ. The moderated F asks the least.\n");
}

bool explain_rank(Explanation *explanation) {
    Analysis *analysis = explanation->analysis;
    const Ranking *ranking = analysis_require(analysis, &ranking_stage, explanation->context);
    const Scores *scores =
        ranking ? analysis_require(analysis, &scores_stage, explanation->context) : NULL;
    if (!scores)
        return false;
    explanation->subset = shown_subset(analysis);

    size_t gene = explanation->gene;
    if (isnan(ranking->ranks[gene])) {
        text_printf(explanation->page, "This gene has no %s, and so no rank.", scores->score.label);
        add_missing(explanation);
        add_needs(explanation->page, statistics[statistic_in_use(analysis)]);
        return true;
    }
    text_printf(explanation->page, "Rank %.0f of %zu, with %s = %s", ranking->ranks[gene],
                ranking->ranked, scores->score.label, SHOWN(scores->score.values[gene]));
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    if (tests && tests->q && !isnan(tests->q[gene]))
        text_printf(explanation->page, " and q = %s", number_short(tests->q[gene], 2).text);
    text_add_char(explanation->page, '.');
    add_missing(explanation);
    explanation->score = scores->score.values[gene];
    StatisticId id = statistic_in_use(analysis);
    if (!statistics[id]->explain)
        add_measures(explanation, id, scores);
    else if (!statistics[id]->explain(explanation))
        return false;
    return allocated(explanation->context, NULL);
}
