#include "src/stages/comparison/sweep.h"

#include "src/base/number.h"
#include "src/stages/bayes/stages.h"
#include "src/stages/data/subset.h"
#include "src/stages/former/statistic.h"

static const double PAPER_NUS[] = {0.01, 1, 2, 12, 100};
/* Other knobs, such as lambda_w, may have the data's units, so their values are multiples of the
 * one in use. */
static const double LAMBDA_FACTORS[] = {0.01, 0.1, 0.3, 3, 10, 100};

/* Keeps the rows ascending and distinct. */
static void add_value(Sweep *sweep, double value) {
    size_t at = 0;
    while (at < sweep->row_count && sweep->rows[at].value < value)
        at++;
    if (at < sweep->row_count && sweep->rows[at].value == value)
        return;
    for (size_t row = sweep->row_count++; row > at; row--)
        sweep->rows[row] = sweep->rows[row - 1];
    sweep->rows[at] = (SweepRow){.value = value, .moderation = NAN};
}

static bool add_typed_values(const char *text, Sweep *sweep, Context *context) {
    List list;
    if (!list_split(text, &list, context))
        return false;
    if (list.count == 0 || list.count > MOST_SWEEP_VALUES)
        return fail(context, FAILURE_USAGE, "--values has %zu numbers; give from 1 to %d",
                    list.count, MOST_SWEEP_VALUES);
    for (size_t i = 0; i < list.count; i++) {
        Value value;
        if (!value_parse(sweep->parameter, list.items[i], &value, context))
            return fail(context, context->failure, "--values: %s", context->reason);
        if (isnan(value.number))
            return fail(context, FAILURE_USAGE,
                        "--values takes numbers, not '%s'; the value in use is always included",
                        list.items[i]);
        add_value(sweep, value.number);
    }
    return true;
}

static bool add_usual_values(double in_use, Sweep *sweep, Context *context) {
    if (sweep->parameter == PARAMETER_NU) {
        for (size_t i = 0; i < COUNT_OF(PAPER_NUS); i++)
            add_value(sweep, PAPER_NUS[i]);
        return true;
    }
    if (in_use == 0 || isinf(in_use))
        return fail(context, FAILURE_USAGE,
                    "%s is %s, which has no multiples to sweep; give --values",
                    parameter_label(sweep->parameter), number_short(in_use, 3).text);
    for (size_t i = 0; i < COUNT_OF(LAMBDA_FACTORS); i++) {
        double rounded; /* so that it can be typed again */
        if (number_parse(number_general(in_use * LAMBDA_FACTORS[i], 2).text, &rounded))
            add_value(sweep, rounded);
    }
    return true;
}

static ParameterId swept_knob(const Statistic *statistic) {
    return parameters[statistic->tuning[0]].kind == KIND_REAL ? statistic->tuning[0]
                                                              : PARAMETER_NONE;
}

static bool choose_values(StageRun *run, const Analysis *in_use, Sweep *sweep, Context *context) {
    const Statistic *statistic = run_statistic(run);
    if (!statistic)
        return false;
    sweep->parameter = swept_knob(statistic);
    if (!sweep->parameter)
        return fail(context, FAILURE_USAGE,
                    "%s has no ν or λ_w to sweep; choose a statistic that has, such as mb or wald",
                    statistic_name(statistic_in_use(in_use)));
    if (!analysis_reads(in_use, &ranking_stage, sweep->parameter))
        return fail(context, FAILURE_DATA,
                    "without replicates %s plays no part in the ranking, so there is nothing to "
                    "sweep",
                    parameter_label(sweep->parameter));
    double value = analysis_value(in_use, sweep->parameter).number;
    const char *typed = run_text(run, PARAMETER_VALUES);
    if (!(typed ? add_typed_values(typed, sweep, context)
                : add_usual_values(value, sweep, context)))
        return false;
    add_value(sweep, value);
    while (sweep->rows[sweep->row_in_use].value < value)
        sweep->row_in_use++;
    return true;
}

static bool fill_row(StageRun *run, const Sweep *sweep, SweepRow *row, Analysis *other,
                     Context *context) {
    Override changes[] = {{sweep->parameter, number_value(row->value)},
                          {PARAMETER_STATISTIC, number_value(statistic_in_use(other))}};
    const char *label = parameter_label(sweep->parameter);
    const Ranking *ranking =
        run_require_with(run, changes, COUNT_OF(changes), &ranking_stage, other);
    if (!ranking)
        return fail(context, context->failure, "the sweep cannot use %s = %s: %s", label,
                    number_short(row->value, 6).text, context->reason);
    if (sweep->parameter == PARAMETER_NU) {
        const Reduction *reduction = analysis_peek(other, &reduction_stage);
        row->moderation = 100 * moderated_share(row->value, (double)reduction_full_df(reduction));
    }
    row->ranks = copy_values(ranking->ranks, ranking->data->gene_count, context);
    if (!agreement_measure(sweep->ranking, ranking->key.values, ranking->ranks, sweep->top.count,
                           &row->agreement, context))
        return false;
    size_t lost = sweep->ranking->ranked - row->agreement.genes;
    if (lost > 0)
        add_notice(context, "%zu gene%s without a score at %s = %s", lost, plural(lost), label,
                   number_short(row->value, 6).text);
    return true;
}

static bool find_ranges(Sweep *sweep, Context *context) {
    double *best = ALLOCATE(context, double, sweep->ranking->data->gene_count);
    double *worst = ALLOCATE(context, double, sweep->ranking->data->gene_count);
    if (!allocated(context, NULL))
        return false;
    sweep->best = best;
    sweep->worst = worst;
    for (size_t i = 0; i < sweep->top.count; i++) {
        size_t gene = sweep->top.genes[i];
        best[gene] = INFINITY;
        for (size_t row = 0; row < sweep->row_count; row++) {
            double rank = sweep->rows[row].ranks[gene];
            best[gene] = fmin(best[gene], rank);
            worst[gene] = isnan(rank) || rank > worst[gene] ? rank : worst[gene];
        }
        sweep->holding += sweep_holds(sweep, gene);
    }
    return true;
}

static bool compute_sweep(StageRun *run, void *result, Context *context) {
    Sweep *sweep = result;
    AUTO_ANALYSIS Analysis other = {0};
    sweep->ranking = run_require(run, &ranking_stage);
    const StatisticId *id = sweep->ranking ? run_require(run, &statistic_stage) : NULL;
    if (!id)
        return false;
    /* `other` first just shows what the statistic in use read and chose. */
    Override named = {PARAMETER_STATISTIC, number_value(*id)};
    if (!run_require_with(run, &named, 1, &ranking_stage, &other) ||
        !choose_values(run, &other, sweep, context))
        return false;
    sweep->top = (GeneList){sweep->ranking->order, run_top_n(run, sweep->ranking)};
    for (size_t row = 0; row < sweep->row_count; row++)
        if (!fill_row(run, sweep, &sweep->rows[row], &other, context))
            return false;
    return find_ranges(sweep, context);
}

const Stage sweep_stage = {"sweep", sizeof(Sweep), compute_sweep};

const Sweep *require_sweep(Analysis *analysis, Context *context) {
    if (analysis->settings.values[PARAMETER_AGAINST].text)
        add_notice(context, "--against has no effect on a sweep; it is for compare");
    const StatisticId *id = analysis_require(analysis, &statistic_stage, context);
    const Subset *subset = id ? analysis_require(analysis, &subset_stage, context) : NULL;
    if (!subset)
        return NULL;
    if (statistic_is_as_auto(&analysis->settings) && !swept_knob(statistics[*id]) &&
        first_release_statistic(subset) == published_statistic) {
        add_notice(context, "%s has no ν, so this sweeps the published mb", statistic_name(*id));
        analysis_set(analysis, PARAMETER_STATISTIC, number_value(published_statistic));
    }
    return analysis_require(analysis, &sweep_stage, context);
}
