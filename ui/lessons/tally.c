#include "ui/lessons/tally.h"

#include "src/base/number.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/ranking/outcomes.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"

static void add_count(Text *line, const char *name, Outcomes count) {
    text_printf(line, "%s: %zu true, %zu false", name, count.right, count.wrong);
}

static void write_ranked(const Analysis *analysis, Text *line) {
    const Truth *truth = analysis_truth(analysis);
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    Outcomes top = outcomes_of_top(truth, ranking);
    text_printf(line, "top %zu", top.right + top.wrong);
    add_count(line, "", top);
    if (!tests->q)
        return;
    text_add(line, " · q ≤ 0.05: ");
    outcomes_add_text(line, outcomes_at_usual_q(truth, ranking->data, tests->q));
}

static void write_wald(const Analysis *analysis, Text *line) {
    const Truth *truth = analysis_truth(analysis);
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Procedure *sam = analysis_peek(analysis, &sam_stage);
    const Procedure *mmm = analysis_peek(analysis, &mmm_stage);
    Outcomes top = outcomes_of_top(truth, ranking);
    text_printf(line, "top %zu: %zu false", top.right + top.wrong, top.wrong);
    add_count(line, " · SAM", outcomes_of_best(truth, ranking, sam->calls.called));
    add_count(line, " · MMM", outcomes_of_best(truth, ranking, mmm->calls.called));
}

static void write_tail(const Analysis *analysis, Text *line) {
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    add_count(line, "tail", outcomes_of_tail(found));
    static const char *const labels[ESTIMATOR_COUNT] = {" · F adjusted", "; indep.", ", 2nd",
                                                        ", 3rd"};
    for (size_t place = 0; place < ESTIMATOR_COUNT; place++)
        text_printf(line, "%s %s", labels[place],
                    number_short(round(found->estimates[estimator_shown_at(place)].mean), 6).text);
}

static void write_classes(const Analysis *analysis, Text *line) {
    const VarianceResults *results = analysis_peek(analysis, &variance_classes_stage);
    text_add(line, "pairs told apart: ");
    outcomes_add_text(line, outcomes_of_pairs(results));
    double error = sd_accuracy(results).error;
    if (!isnan(error))
        text_printf(line, " · σ(t) off by %.0f%%", 100 * error);
}

static const TruthTally tallies[VIEW_COUNT] = {
    [VIEW_BAYES] = {{&ranking_stage, &significance_stage}, false, write_ranked},
    [VIEW_WALD] = {{&ranking_stage, &sam_stage, &mmm_stage}, false, write_wald},
    [VIEW_DISCOVERIES] = {{&discoveries_stage}, false, write_tail},
    [VIEW_VARIANCE] = {{&variance_classes_stage}, true, write_classes},
};

const TruthTally *tally_for(ViewId view, const Truth *truth) {
    const TruthTally *tally = &tallies[view];
    bool can_judge = tally->needs_classes ? truth_knows_classes(truth) : truth->changed != NULL;
    return tally->write && can_judge ? tally : NULL;
}

bool tally_is_ready(const TruthTally *tally, const Analysis *analysis) {
    for (size_t i = 0; i < MOST_TALLY_STAGES && tally->stages[i]; i++)
        if (!analysis_peek(analysis, tally->stages[i]))
            return false;
    return true;
}

bool tally_write(const TruthTally *tally, const Analysis *analysis, Text *line) {
    if (!tally_is_ready(tally, analysis))
        return false;
    tally->write(analysis, line);
    return true;
}
