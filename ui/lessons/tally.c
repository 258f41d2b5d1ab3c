#include "ui/lessons/tally.h"

#include "src/base/number.h"
#include "src/methods/variance/pairs.h"
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"

#include <string.h>

typedef struct {
    size_t right, wrong;
} Count;

static void count_gene(Count *count, const Truth *truth, const Dataset *data, size_t gene) {
    ++*(truth->changed[data->table_rows[gene]] ? &count->right : &count->wrong);
}

static Count count_first(const Truth *truth, const Dataset *data, const size_t *order,
                         size_t length) {
    Count count = {0};
    for (size_t i = 0; i < length; i++)
        count_gene(&count, truth, data, order[i]);
    return count;
}

static void add_count(Text *line, const char *name, Count count) {
    text_printf(line, "%s: %zu true, %zu false", name, count.right, count.wrong);
}

/* A list as long as the true one. */
static Count count_top(const Ranking *ranking, const Truth *truth) {
    return count_first(truth, ranking->data, ranking->order,
                       min_size(truth->changed_count, ranking->ranked));
}

static void write_ranked(const Analysis *analysis, const Truth *truth, Text *line) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    Count top = count_top(ranking, truth), called = {0};
    text_printf(line, "top %zu", top.right + top.wrong);
    add_count(line, "", top);
    if (!tests->q)
        return;
    for (size_t gene = 0; gene < ranking->data->gene_count; gene++)
        if (tests->q[gene] <= USUAL_Q)
            count_gene(&called, truth, ranking->data, gene);
    add_count(line, " · q ≤ 0.05", called);
    text_printf(line, ", %zu missed", truth->changed_count - called.right);
}

static void write_wald(const Analysis *analysis, const Truth *truth, Text *line) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Procedure *sam = analysis_peek(analysis, &sam_stage);
    const Procedure *mmm = analysis_peek(analysis, &mmm_stage);
    Count top = count_top(ranking, truth);
    text_printf(line, "top %zu: %zu false", top.right + top.wrong, top.wrong);
    add_count(line, " · SAM", count_first(truth, ranking->data, ranking->order, sam->calls.called));
    add_count(line, " · MMM", count_first(truth, ranking->data, ranking->order, mmm->calls.called));
}

static void write_tail(const Analysis *analysis, const Truth *truth, Text *line) {
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    add_count(line, "tail",
              count_first(truth, found->data, found->ranking->order, found->counts.tail));
    static const char *const labels[ESTIMATOR_COUNT] = {" · F adjusted", "; indep.", ", 2nd",
                                                        ", 3rd"};
    for (size_t place = 0; place < ESTIMATOR_COUNT; place++)
        text_printf(line, "%s %s", labels[place],
                    number_short(round(found->estimates[estimator_shown_at(place)].mean), 6).text);
}

/* The mean of |fitted / true − 1| where the truth has σ(t); NaN if it has none. */
static double sd_error(const VarianceResults *results, const Truth *truth) {
    double sum = 0, count = 0;
    for (size_t c = 0; c < results->curves->condition_count; c++) {
        const VarianceTrace *trace = &results->bands[c].at_times;
        for (size_t t = 0; t < trace->count; t++) {
            double sd = truth_sd(truth, results->curves->conditions[c].name, trace->time[t]);
            sum += isnan(sd) ? 0 : fabs(trace->sd_normal.value[t] / sd - 1);
            count += !isnan(sd);
        }
    }
    return count > 0 ? sum / count : NAN;
}

static void write_classes(const Analysis *analysis, const Truth *truth, Text *line) {
    const VarianceResults *results = analysis_peek(analysis, &variance_classes_stage);
    const ConditionCurves *conditions = results->curves->conditions;
    size_t count = results->curves->condition_count, missed = 0;
    double level = analysis_value(analysis, PARAMETER_CLASS_LEVEL).number;
    Count apart = {0};
    for (size_t a = 0; a < count; a++) {
        const char *class = truth_about(truth, conditions[a].name);
        for (size_t b = a + 1; class && b < count; b++) {
            const char *other = truth_about(truth, conditions[b].name);
            if (other && results->classes->adjusted[pair_index(a, b, count)] <= level)
                ++*(strcmp(class, other) != 0 ? &apart.right : &apart.wrong);
            else if (other)
                missed += strcmp(class, other) != 0;
        }
    }
    add_count(line, "pairs told apart", apart);
    text_printf(line, ", %zu missed", missed);
    double error = sd_error(results, truth);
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
    return tally->write && tally->needs_classes == !truth->changed ? tally : NULL;
}

bool tally_write(const TruthTally *tally, const Analysis *analysis, const Truth *truth,
                 Text *line) {
    for (size_t i = 0; i < MOST_TALLY_STAGES && tally->stages[i]; i++)
        if (!analysis_peek(analysis, tally->stages[i]))
            return false;
    tally->write(analysis, truth, line);
    return true;
}
