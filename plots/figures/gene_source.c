#include "plots/figures/gene_source.h"

#include "plots/figures/parts/labels.h"
#include "src/stages/adaptive/stages.h"
#include "src/stages/data/followed.h"
#include "src/stages/data/subjects.h"
#include "src/stages/linear/adjusted.h"
#include "src/stages/ranking/ranking.h"

static const FTest *test_in_use(const Analysis *analysis) {
    StatisticId id = statistic_in_use(analysis);
    const Stage *stage = statistics[id] ? statistics[id]->f_test : NULL;
    return stage ? analysis_peek(analysis, stage) : NULL;
}

static bool is_followed(const Analysis *analysis) {
    const bool *followed = analysis_peek(analysis, &followed_stage);
    const Subjects *subjects = analysis_peek(analysis, &subjects_stage);
    return followed ? *followed
                    : subjects && subjects->followed && subjects->grounds.kind != GROUNDS_STATISTIC;
}

GeneSource gene_source(const Analysis *analysis) {
    /* A curve belongs only over the values that it was adjusted with. */
    bool is_adjusted = analysis_peek(analysis, &ranked_subset_stage);
    const AdaptiveTest *cleaning =
        is_adjusted ? cleaning_by(statistic_in_use(analysis), analysis) : NULL;
    return (GeneSource){analysis, shown_subset(analysis),
                        is_adjusted ? test_in_use(analysis) : NULL,
                        cleaning ? &cleaning->cleaned : NULL, is_followed(analysis)};
}

void heading_add_error(Text *heading, GeneOutcome outcome) {
    if (outcome == OUTCOME_FALSE || outcome == OUTCOME_MISSED)
        text_printf(heading, " · %s", outcome_names[outcome]);
}

const char *gene_heading(GeneSource source, size_t gene, bool in_full, Arena *memory) {
    const Dataset *data = source.subset->data;
    const Ranking *ranking = analysis_peek(source.analysis, &ranking_stage);
    const Significance *tests = analysis_peek(source.analysis, &significance_stage);
    const Truth *truth = analysis_truth(source.analysis);
    double q = tests && tests->q ? tests->q[gene] : NAN;
    AUTO_TEXT Text text = {0};
    Labelling labelling = gene_labelling(source.analysis);
    if (in_full && labelling != LABELS_AUTO)
        return gene_label(labelling, data, gene, true, memory);
    text_add(&text, gene_label(LABELS_AUTO, data, gene, in_full, memory));
    /* Before the numbers, which a narrow pane cuts off. */
    if (truth->changed && tests)
        heading_add_error(&text, outcome_by_q(truth, data, tests->q, gene));
    if (ranking && !isnan(ranking->ranks[gene]))
        text_printf(&text, " · rank %.0f", ranking->ranks[gene]);
    if (!isnan(q))
        text_printf(&text, " · q %s", number_short(q, q < 0.001 ? 1 : 2).text);
    return text_keep(&text, memory);
}
