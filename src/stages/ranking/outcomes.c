#include "src/stages/ranking/outcomes.h"

#include "src/methods/variance/pairs.h"
#include "src/numerics/multiple_testing.h"
#include "src/stages/data/truth_scope.h"

const char *const outcome_names[OUTCOME_COUNT] = {"true", "false", "missed", "unchanged",
                                                  "changed"};

static GeneOutcome outcome_of(bool is_called, bool changes) {
    if (is_called)
        return changes ? OUTCOME_TRUE : OUTCOME_FALSE;
    return changes ? OUTCOME_MISSED : OUTCOME_UNCHANGED;
}

GeneOutcome outcome_by_q(const Truth *truth, const Dataset *data, const double *q, size_t gene) {
    bool changes = truly_changes(truth, data, gene);
    return changes && !q ? OUTCOME_CHANGED : outcome_of(q && q[gene] <= USUAL_Q, changes);
}

GeneOutcome outcome_in_tail(const Discoveries *found, size_t gene) {
    return outcome_of(found->ranking->ranks[gene] <= (double)found->counts.tail,
                      truly_changes(found->truth, found->data, gene));
}

static void count_outcome(Outcomes *outcomes, GeneOutcome outcome) {
    outcomes->right += outcome == OUTCOME_TRUE;
    outcomes->wrong += outcome == OUTCOME_FALSE;
    outcomes->missed += outcome == OUTCOME_MISSED;
}

Outcomes outcomes_at_usual_q(const Truth *truth, const Dataset *data, const double *q) {
    Outcomes outcomes = {0};
    for (size_t gene = 0; gene < data->gene_count; gene++)
        count_outcome(&outcomes, outcome_by_q(truth, data, q, gene));
    outcomes.missed = truth->changed_count - outcomes.right;
    return outcomes;
}

static Outcomes outcomes_of_first(const Truth *truth, const Dataset *data, const size_t *order,
                                  size_t length) {
    Outcomes outcomes = {0};
    for (size_t i = 0; i < length; i++)
        count_outcome(&outcomes, outcome_of(true, truly_changes(truth, data, order[i])));
    outcomes.missed = truth->changed_count - outcomes.right;
    return outcomes;
}

Outcomes outcomes_of_best(const Truth *truth, const Ranking *ranking, size_t length) {
    return outcomes_of_first(truth, ranking->data, ranking->order, length);
}

Outcomes outcomes_of_top(const Truth *truth, const Ranking *ranking) {
    return outcomes_of_best(truth, ranking, min_size(truth->changed_count, ranking->ranked));
}

Outcomes outcomes_of_tail(const Discoveries *found) {
    return outcomes_of_first(found->truth, found->data, found->ranking->order, found->counts.tail);
}

void outcomes_add_text(Text *text, Outcomes outcomes) {
    text_printf(text, "%zu true, %zu false, %zu missed", outcomes.right, outcomes.wrong,
                outcomes.missed);
}

Outcomes outcomes_of_pairs(const VarianceResults *results) {
    const ConditionCurves *conditions = results->curves->conditions;
    size_t count = results->curves->condition_count;
    Outcomes outcomes = {0};
    for (size_t a = 0; a < count; a++) {
        const char *class = truth_about(results->truth, conditions[a].name);
        for (size_t b = a + 1; class && b < count; b++) {
            const char *other = truth_about(results->truth, conditions[b].name);
            double p = results->classes->adjusted[pair_index(a, b, count)];
            if (other)
                count_outcome(&outcomes,
                              outcome_of(p <= results->classes->level, strcmp(class, other) != 0));
        }
    }
    return outcomes;
}

SdAccuracy sd_accuracy(const VarianceResults *results) {
    if (why_no_true_sd(results))
        return (SdAccuracy){NAN, NAN};
    double error = 0, outside = 0, count = 0;
    for (size_t c = 0; c < results->curves->condition_count; c++) {
        const VarianceTrace *trace = &results->bands[c].at_times;
        for (size_t t = 0; t < trace->count; t++) {
            double sd =
                truth_sd(results->truth, results->curves->conditions[c].name, trace->time[t]);
            if (isnan(sd))
                continue;
            error += fabs(trace->sd_normal.value[t] / sd - 1);
            outside += sd < trace->sd_normal.low[t] || sd > trace->sd_normal.high[t];
            count++;
        }
    }
    return count > 0 ? (SdAccuracy){error / count, outside / count} : (SdAccuracy){NAN, NAN};
}
