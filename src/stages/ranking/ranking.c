#include "src/stages/ranking/ranking.h"

#include "src/numerics/correlation.h"
#include "src/numerics/multiple_testing.h"
#include "src/numerics/order.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/truth_scope.h"

bool ranking_build(const Dataset *data, Measure key, Ranking *ranking, Context *context) {
    size_t genes = data->gene_count;
    *ranking = (Ranking){data, key, count_present(key.values, genes),
                         ALLOCATE(context, size_t, genes), ALLOCATE(context, double, genes)};
    if (!allocated(context, NULL) || !order_descending(key.values, genes, ranking->order, context))
        return false;
    for (size_t i = 0; i < genes; i++)
        ranking->ranks[ranking->order[i]] = i < ranking->ranked ? (double)(i + 1) : NAN;
    return true;
}

static bool check_truth(StageRun *run, const Statistic *statistic, Context *context) {
    if (!run_truth(run)->changed)
        return true;
    const Subset *subset = run_require(run, statistic->subset ? statistic->subset : &subset_stage);
    if (subset)
        check_truth_of_subset(run_truth(run), subset, context);
    return subset != NULL;
}

static bool compute_ranking(StageRun *run, void *result, Context *context) {
    const Statistic *statistic = run_statistic(run);
    const Measure *key = statistic ? run_require(run, statistic->sort_key) : NULL;
    const Dataset *data = key ? run_require(run, &dataset_stage) : NULL;
    return data && (!statistic->check || run_require(run, statistic->check)) &&
           check_truth(run, statistic, context) && ranking_build(data, *key, result, context);
}

const Stage ranking_stage = {"order", sizeof(Ranking), compute_ranking};

bool ranks_without_replicates(const Analysis *analysis) {
    const Statistic *statistic = statistics[statistic_in_use(analysis)];
    return statistic && analysis_reads(analysis, statistic->sort_key, PARAMETER_NOISE_VARIANCE);
}

static bool compute_scores(StageRun *run, void *result, Context *context) {
    (void)context;
    const Statistic *statistic = run_statistic(run);
    const Measure *key = statistic ? run_require(run, statistic->sort_key) : NULL;
    if (!key)
        return false;
    const Scores alone = {*key, {*key}, .measure_count = 1};
    const Scores *scores = statistic->scores ? run_require(run, statistic->scores) : &alone;
    if (scores)
        *(Scores *)result = *scores;
    return scores != NULL;
}

const Stage scores_stage = {NULL, sizeof(Scores), compute_scores};

static bool compute_significance(StageRun *run, void *result, Context *context) {
    const Statistic *statistic = run_statistic(run);
    if (!statistic || !statistic->p_values)
        return statistic != NULL;
    const Measure *p = run_require(run, statistic->p_values);
    const Dataset *data = p ? run_require(run, &dataset_stage) : NULL;
    if (!data || !p->values)
        return data != NULL;
    double *q = ALLOCATE(context, double, data->gene_count);
    *(Significance *)result = (Significance){p->values, q};
    return allocated(context, NULL) && benjamini_hochberg(p->values, data->gene_count, q, context);
}

const Stage significance_stage = {NULL, sizeof(Significance), compute_significance};

static bool rank_untuned(StageRun *run, StatisticId id, const double **ranks, Context *context) {
    Override defaults[MOST_STATISTIC_KNOBS + 1] = {{PARAMETER_STATISTIC, number_value(id)}};
    size_t count = 1;
    for (const ParameterId *knob = statistics[id]->tuning; *knob; knob++)
        defaults[count++] = (Override){*knob, value_default(*knob)};
    AUTO_ANALYSIS Analysis other = {0};
    const Ranking *ranking = run_require_with(run, defaults, count, &ranking_stage, &other);
    *ranks = ranking ? copy_values(ranking->ranks, ranking->data->gene_count, context) : NULL;
    return ranking != NULL;
}

/* These two are stages of their own, so that turning a knob leaves them alone. */

static bool compute_untuned_ranks(StageRun *run, void *result, Context *context) {
    const StatisticId *id = run_require(run, &statistic_stage);
    return id && rank_untuned(run, *id, result, context);
}

static const Stage untuned_ranks_stage = {NULL, sizeof(const double *), compute_untuned_ranks};

static bool compute_twin_ranks(StageRun *run, void *result, Context *context) {
    const Statistic *statistic = run_statistic(run);
    return statistic && rank_untuned(run, statistic->twin, result, context);
}

static const Stage twin_ranks_stage = {NULL, sizeof(const double *), compute_twin_ranks};

size_t top_genes_kept(const Ranking *ranking, const double *other_ranks) {
    size_t top = min_size(MOVEMENT_TOP, ranking->ranked), kept = 0;
    for (size_t i = 0; i < top; i++)
        kept += other_ranks[ranking->order[i]] <= (double)top;
    return kept;
}

static bool compute_movement(StageRun *run, void *result, Context *context) {
    const Statistic *statistic = run_statistic(run);
    const Ranking *ranking = statistic ? run_require(run, &ranking_stage) : NULL;
    if (!ranking)
        return false;
    bool tuned = false;
    for (const ParameterId *id = statistic->tuning; *id; id++)
        tuned |= !value_is_default(*id, run_value(run, *id));
    if (!tuned && (!statistic->twin || run_choice(run, PARAMETER_STATISTIC) == STATISTIC_AUTO ||
                   run_choice(run, PARAMETER_AS_AUTO)))
        return true;
    const Context *failure = NULL;
    const double *const *defaults =
        run_try(run, tuned ? &untuned_ranks_stage : &twin_ranks_stage, &failure);
    if (!defaults)
        return failure != NULL;

    size_t genes = ranking->data->gene_count;
    double *gains = ALLOCATE(context, double, genes);
    if (!allocated(context, NULL))
        return false;
    Movement *movement = result;
    *movement = (Movement){.against = tuned ? "auto" : statistic_name(statistic->twin),
                           .gains = gains,
                           .top = min_size(MOVEMENT_TOP, ranking->ranked)};
    for (size_t gene = 0; gene < genes; gene++)
        gains[gene] = (*defaults)[gene] - ranking->ranks[gene];
    movement->kept = top_genes_kept(ranking, *defaults);
    return spearman(*defaults, ranking->ranks, genes, &movement->spearman, context);
}

const Stage movement_stage = {NULL, sizeof(Movement), compute_movement};

static bool compute_beside(StageRun *run, void *result, Context *context) {
    Override other_statistic = {PARAMETER_STATISTIC, run_value(run, PARAMETER_BESIDE)};
    if (other_statistic.value.number == STATISTIC_AUTO)
        return true;
    AUTO_ANALYSIS Analysis other = {0};
    const Ranking *ranking = run_require_with(run, &other_statistic, 1, &ranking_stage, &other);
    const Scores *scores =
        ranking ? run_require_with(run, &other_statistic, 1, &scores_stage, &other) : NULL;
    if (!scores)
        return fail(context, context->failure, "--beside: %s", context->reason);
    size_t genes = ranking->data->gene_count;
    const char *name = statistic_name((StatisticId)other_statistic.value.number);
    *(Beside *)result = (Beside){
        {"beside_score", name, .values = copy_values(scores->score.values, genes, context)},
        copy_values(ranking->ranks, genes, context)};
    return true;
}

const Stage beside_stage = {NULL, sizeof(Beside), compute_beside};
