#include "ui/lessons/quantities.h"

#include "src/stages/false_discoveries/stages.h"
#include "src/stages/knobs/curves.h"
#include "src/stages/ranking/outcomes.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"

enum {
    RANKING_VIEWS = 1U << VIEW_BAYES | 1U << VIEW_WALD,
    ALL_VIEWS = (1U << VIEW_COUNT) - 1,
    MOST_SOURCE_STAGES = 4,
};

const LessonQuantity quantities[QUANTITY_COUNT] = {
#define QUANTITY(id, ...) [QUANTITY_##id] = {__VA_ARGS__},
#include "ui/lessons/quantities.def"
#undef QUANTITY
};

static void read_data(const Analysis *analysis, double *values) {
    const Truth *truth = analysis_truth(analysis);
    values[QUANTITY_GENES] = (double)analysis->experiment->table.gene_count;
    values[QUANTITY_CHANGED] = truth->changed ? (double)truth->changed_count : NAN;
}

static void read_ranking(const Analysis *analysis, double *values) {
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Scores *scores = analysis_peek(analysis, &scores_stage);
    const Movement *movement = analysis_peek(analysis, &movement_stage);
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    const Truth *truth = analysis_truth(analysis);
    values[QUANTITY_ABOVE_ZERO] =
        (double)count_positive_odds(scores->score.values, ranking->data->gene_count);
    if (ranking->ranked > 0)
        values[QUANTITY_BEST_SCORE] = scores->score.values[ranking->order[0]];
    if (movement->gains)
        values[QUANTITY_TOP_KEPT] = (double)movement->kept;
    if (!truth->changed)
        return;
    values[QUANTITY_TOP_FALSE] = (double)outcomes_of_top(truth, ranking).wrong;
    for (size_t i = ranking->ranked; i-- > 0;)
        if (!truly_changes(truth, ranking->data, ranking->order[i]))
            values[QUANTITY_FIRST_FALSE] = (double)i + 1;
    if (!tests->q)
        return;
    Outcomes called = outcomes_at_usual_q(truth, ranking->data, tests->q);
    values[QUANTITY_CALLED_TRUE] = (double)called.right;
    values[QUANTITY_CALLED_FALSE] = (double)called.wrong;
    values[QUANTITY_MISSED] = (double)called.missed;
}

static void read_calls(const Analysis *analysis, double *values) {
    static const struct {
        const Stage *stage;
        QuantityId right, wrong, expected;
    } procedures[] = {{&sam_stage, QUANTITY_SAM_TRUE, QUANTITY_SAM_FALSE, QUANTITY_SAM_EXPECTED},
                      {&mmm_stage, QUANTITY_MMM_TRUE, QUANTITY_MMM_FALSE, QUANTITY_MMM_EXPECTED}};
    const Ranking *ranking = analysis_peek(analysis, &ranking_stage);
    const Truth *truth = analysis_truth(analysis);
    for (size_t i = 0; i < COUNT_OF(procedures); i++) {
        const Procedure *procedure = analysis_peek(analysis, procedures[i].stage);
        values[procedures[i].expected] = procedure->calls.false_count;
        if (!truth->changed)
            continue;
        Outcomes called = outcomes_of_best(truth, ranking, procedure->calls.called);
        values[procedures[i].right] = (double)called.right;
        values[procedures[i].wrong] = (double)called.wrong;
    }
}

static void read_tail(const Analysis *analysis, double *values) {
    const Discoveries *found = analysis_peek(analysis, &discoveries_stage);
    values[QUANTITY_F_ADJUSTED] = found->estimates[ESTIMATOR_ADJUSTED].mean;
    values[QUANTITY_F_LOW] = found->estimates[ESTIMATOR_ADJUSTED].low75;
    values[QUANTITY_F_HIGH] = found->estimates[ESTIMATOR_ADJUSTED].high75;
    values[QUANTITY_F_INDEPENDENT] = found->estimates[ESTIMATOR_MEAN].mean;
    values[QUANTITY_F_SECOND] = found->estimates[ESTIMATOR_SECOND].mean;
    values[QUANTITY_F_THIRD] = found->estimates[ESTIMATOR_THIRD].mean;
    values[QUANTITY_C_COUNT] = (double)found->counts.center;
    values[QUANTITY_C_EXPECTED] = found->null_moments->mean_c;
    if (!found->truth->changed)
        return;
    Outcomes tail = outcomes_of_tail(found);
    values[QUANTITY_TAIL_TRUE] = (double)tail.right;
    values[QUANTITY_TAIL_FALSE] = (double)tail.wrong;
}

static void read_classes(const Analysis *analysis, double *values) {
    const VarianceResults *results = analysis_peek(analysis, &variance_classes_stage);
    values[QUANTITY_KNOT_COUNT] = (double)results->basis->spline.knot_count;
    if (results->truth->changed)
        return;
    Outcomes pairs = outcomes_of_pairs(results);
    values[QUANTITY_PAIRS_TRUE] = (double)pairs.right;
    values[QUANTITY_PAIRS_FALSE] = (double)pairs.wrong;
    values[QUANTITY_PAIRS_MISSED] = (double)pairs.missed;
    values[QUANTITY_SIGMA_ERROR] = rint(100 * sd_accuracy(results).error); /* as shown */
}

static const struct {
    unsigned views;
    const Stage *stages[MOST_SOURCE_STAGES + 1]; /* which those views compute anyway */
    void (*read)(const Analysis *analysis, double *values);
} sources[] = {
    {ALL_VIEWS, {NULL}, read_data},
    {RANKING_VIEWS,
     {&ranking_stage, &scores_stage, &movement_stage, &significance_stage},
     read_ranking},
    {1U << VIEW_WALD, {&ranking_stage, &sam_stage, &mmm_stage}, read_calls},
    {1U << VIEW_DISCOVERIES, {&discoveries_stage}, read_tail},
    {1U << VIEW_VARIANCE, {&variance_classes_stage}, read_classes},
};

bool lesson_numbers_peek(const Analysis *analysis, ViewId view, LessonNumbers *numbers) {
    LessonNumbers read;
    for (QuantityId id = 0; id < QUANTITY_COUNT; id++)
        read.values[id] = NAN;
    for (ParameterId id = 0; id < PARAMETER_COUNT; id++)
        read.knobs[id] = id == PARAMETER_NONE ? NAN : analysis_value(analysis, id).number;
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        if (!(sources[i].views & 1U << view))
            continue;
        for (const Stage *const *stage = sources[i].stages; *stage; stage++)
            if (!analysis_peek(analysis, *stage))
                return false;
        sources[i].read(analysis, read.values);
    }
    *numbers = read;
    return true;
}

bool lesson_numbers_compute(Analysis *analysis, ViewId view, LessonNumbers *numbers,
                            Context *context) {
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        for (const Stage *const *stage = sources[i].stages; *stage; stage++)
            if (sources[i].views & 1U << view && !analysis_require(analysis, *stage, context))
                return false;
    return lesson_numbers_peek(analysis, view, numbers);
}
