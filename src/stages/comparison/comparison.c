#include "src/stages/comparison/comparison.h"

#include "src/numerics/order.h"
#include "src/stages/comparison/against.h"
#include "src/stages/data/subset.h"

#include <string.h>

/* The second ranking. It is a stage of its own, so that a knob that it ignores leaves it alone. */
typedef struct {
    Changes changes;
    StatisticId statistic;
    Measure score;
    const double *keys, *ranks;
} Rival;

/* NULL as from run_require. */
static const char *require_against(StageRun *run) {
    const char *text = run_text(run, PARAMETER_AGAINST);
    if (text)
        return text;
    const Subset *subset = run_require(run, &subset_stage);
    const StatisticId *statistic = subset ? run_require(run, &statistic_stage) : NULL;
    if (!statistic)
        return NULL;
    text = statistic_name(automatic_rival(*statistic, subset));
    run_chose(run, PARAMETER_AGAINST, text_value(text));
    return text;
}

/* Another transform may keep other genes, so they are matched by their rows of the table. */
static const double *copy_by_row(const double *values, const Dataset *from, const Dataset *to,
                                 Context *context) {
    double *copy = ALLOCATE(context, double, to->gene_count);
    for (size_t gene = 0, at = 0; copy && gene < to->gene_count; gene++) {
        while (at < from->gene_count && from->table_rows[at] < to->table_rows[gene])
            at++;
        bool found = at < from->gene_count && from->table_rows[at] == to->table_rows[gene];
        copy[gene] = found ? values[at] : NAN;
    }
    return copy;
}

static void pass_on_messages(const Analysis *other, const Changes *changes, Context *context) {
    Messages messages = {0};
    analysis_messages(other, &scores_stage, &messages, context);
    for (size_t i = 0; i < messages.count; i++)
        add_message(context, messages.items[i].kind, "%s", messages.items[i].text);
    for (size_t i = 0; i < changes->count; i++)
        if (!analysis_reads(other, &ranking_stage, changes->items[i].id))
            add_notice(context, "--against: %s has no effect on the order of these genes",
                       parameters[changes->items[i].id].name);
}

/* The changes, with the statistic in use named if they turn one of its knobs. */
static bool keep_statistic(StageRun *run, Changes *changes) {
    const StatisticId *in_use = run_require(run, &statistic_stage);
    bool is_named = false, turns_knob = false;
    for (size_t i = 0; in_use && i < changes->count; i++) {
        is_named |= changes->items[i].id == PARAMETER_STATISTIC;
        turns_knob |= auto_would_leave(*in_use, changes->items[i].id);
    }
    if (turns_knob && !is_named)
        changes->items[changes->count++] = (Override){PARAMETER_STATISTIC, number_value(*in_use)};
    return in_use != NULL;
}

static bool compute_rival(StageRun *run, void *result, Context *context) {
    Rival *rival = result;
    const Dataset *data = run_require(run, &dataset_stage);
    const char *against = data ? require_against(run) : NULL;
    if (!against || !against_parse(against, &rival->changes, context))
        return false;
    Changes applied = rival->changes;
    if (!keep_statistic(run, &applied))
        return false;
    const Changes *changes = &applied;
    AUTO_ANALYSIS Analysis other = {0};
    const Ranking *ranking =
        run_require_with(run, changes->items, changes->count, &ranking_stage, &other);
    const Scores *scores =
        ranking ? run_require_with(run, changes->items, changes->count, &scores_stage, &other)
                : NULL;
    if (!scores)
        return fail(context, context->failure, "--against %s: %s", against, context->reason);
    rival->statistic = statistic_in_use(&other);
    rival->score =
        (Measure){"against_score", arena_copy(&context->memory, scores->score.label),
                  .values = copy_by_row(scores->score.values, ranking->data, data, context)};
    rival->keys = copy_by_row(ranking->key.values, ranking->data, data, context);
    rival->ranks = copy_by_row(ranking->ranks, ranking->data, data, context);
    pass_on_messages(&other, &rival->changes, context);
    if (!allocated(context, NULL))
        return false;
    size_t lost = ranking->ranked - count_present(rival->ranks, data->gene_count);
    if (lost > 0)
        add_notice(context, "%zu gene%s that only the second transform keeps: not compared", lost,
                   plural(lost));
    return true;
}

static const Stage rival_stage = {"second ranking", sizeof(Rival), compute_rival};

static const char *label_of(StatisticId statistic, const Changes *changes, Context *context) {
    AUTO_TEXT Text text = {0};
    text_add(&text, statistic_name(statistic));
    for (const Override *item = changes->items; item < changes->items + changes->count; item++) {
        if (item->id == PARAMETER_STATISTIC)
            continue;
        text_printf(&text, ", %s=", parameters[item->id].name);
        if (value_is_automatic(item->id, item->value))
            text_add(&text, parameter_unset_word(item->id));
        else
            value_add_text(&text, item->id, item->value);
    }
    context->memory.failed |= text.failed;
    return arena_copy(&context->memory, text_string(&text));
}

/* A difference of ranks would put 5000 against 5400 above 1 against 300. */
static bool list_disputed(Comparison *comparison, Context *context) {
    const Ranking *ranking = comparison->ranking;
    size_t top = comparison->agreement.top, count = 0;
    AUTO_ARENA Arena scratch = {0};
    size_t *genes = ARENA_NEW(&scratch, size_t, 2 * top),
           *order = ALLOCATE(context, size_t, 2 * top);
    double *ratios = ARENA_NEW(&scratch, double, 2 * top);
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < ranking->data->gene_count; i++) {
        size_t gene = ranking->order[i];
        double a = ranking->ranks[gene], b = comparison->second.ranks[gene];
        if (!(fmin(a, b) <= (double)top))
            continue;
        ratios[count] = isnan(a) || isnan(b) ? INFINITY : fmax(a, b) / fmin(a, b);
        genes[count++] = gene;
    }
    if (!order_descending(ratios, count, order, context))
        return false;
    for (size_t i = 0; i < count; i++)
        order[i] = genes[order[i]];
    comparison->disputed = (GeneList){order, count};
    return true;
}

static bool compute_comparison(StageRun *run, void *result, Context *context) {
    const Ranking *ranking = run_require(run, &ranking_stage);
    const Scores *scores = ranking ? run_require(run, &scores_stage) : NULL;
    const StatisticId *statistic = scores ? run_require(run, &statistic_stage) : NULL;
    const Rival *rival = statistic ? run_require(run, &rival_stage) : NULL;
    if (!rival)
        return false;
    Changes own = rival->changes;
    for (size_t i = 0; i < own.count; i++)
        own.items[i].value = run_value(run, own.items[i].id);
    Comparison *comparison = result;
    *comparison =
        (Comparison){.ranking = ranking,
                     .first = {label_of(*statistic, &own, context), scores->score, ranking->ranks},
                     .second = {label_of(rival->statistic, &rival->changes, context), rival->score,
                                rival->ranks}};
    if (strcmp(comparison->first.label, comparison->second.label) == 0)
        add_notice(context,
                   "--against names the settings in use, so the two rankings are the same");
    Agreement *agreement = &comparison->agreement;
    if (!agreement_measure(ranking, rival->keys, rival->ranks, run_top_n(run, ranking), agreement,
                           context))
        return false;
    if (agreement->genes == 0)
        return fail(context, FAILURE_DATA,
                    "no gene has a score on both sides; choose another --against");
    size_t one_sided = ranking->ranked + count_present(rival->ranks, ranking->data->gene_count) -
                       2 * agreement->genes;
    if (one_sided > 0)
        add_notice(context, "%zu gene%s ranked on one side only: left out of the correlations",
                   one_sided, plural(one_sided));
    return list_disputed(comparison, context);
}

const Stage comparison_stage = {"comparison", sizeof(Comparison), compute_comparison};

Overlaps comparison_overlaps(const Comparison *comparison) {
    const Ranking *ranking = comparison->ranking;
    Overlaps overlaps = {0};
    size_t own = comparison->agreement.top, next = 1;
    for (size_t top = 0, step = 0; top < ranking->ranked; overlaps.count++) {
        top = min_size(top < own && own < next ? own : next, ranking->ranked);
        if (top == next)
            next = step++ % 3 == 1 ? next / 2 * 5 : next * 2;
        overlaps.top[overlaps.count] = (double)top;
        for (size_t i = 0; i < top; i++)
            overlaps.shared[overlaps.count] +=
                comparison->second.ranks[ranking->order[i]] <= (double)top;
    }
    return overlaps;
}

const Comparison *require_comparison(Analysis *analysis, Context *context) {
    if (analysis->settings.values[PARAMETER_VALUES].text)
        add_notice(context, "--values has no effect on a comparison; it is for sweep");
    return analysis_require(analysis, &comparison_stage, context);
}
