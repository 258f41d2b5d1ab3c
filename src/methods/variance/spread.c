#include "src/methods/variance/spread.h"

#include "src/base/parallel.h"
#include "src/methods/variance/smoothing.h"
#include "src/numerics/vector.h"

#include <math.h>

/* Deviations below this share of the mean are the smoother's rounding errors. */
static const double ROUNDING = 1e-13;

typedef struct {
    const ConditionCurves *condition;
    VarianceSpread *spread;
    double floor;
} Logarithms;

static bool take_logarithms(void *user_data, Chunk chunk) {
    const Logarithms *task = user_data;
    size_t times = task->condition->time_count;
    for (size_t row = chunk.begin; row < chunk.end; row++)
        for (size_t t = 0; t < times; t++) {
            double x = square(task->condition->values[row * times + t] - task->spread->smoothed[t]);
            task->spread->w[row * times + t] = log(x < task->floor ? task->floor : x);
        }
    return true;
}

/* Sums each column: its values, or with `centers` their squared deviations. */
static bool sum_columns(const double *matrix, size_t rows, size_t times, const double *centers,
                        double *sums, Context *context) {
    for (size_t row = 0; row < rows; row++) {
        if (!variance_gene_continues(context, row, rows))
            return false;
        for (size_t t = 0; t < times; t++) {
            double value = matrix[row * times + t];
            if (!isnan(value))
                sums[t] += centers ? square(value - centers[t]) : value;
        }
    }
    return true;
}

static bool make_w(const ConditionCurves *condition, size_t genes, double bandwidth,
                   VarianceSpread *spread, Context *context) {
    size_t times = condition->time_count;
    spread->w = arena_alloc(&context->memory, genes, times * sizeof(double));
    spread->smoothed = ALLOCATE(context, double, times);
    spread->smoothed_grid = ALLOCATE(context, double, VARIANCE_GRID);
    spread->sd_sample = ALLOCATE(context, double, times);
    if (!allocated(context, NULL))
        return false;
    for (size_t t = 0; t < times; t++)
        spread->smoothed[t] = variance_smooth(condition, bandwidth, condition->u[t]);
    for (size_t point = 0; point < VARIANCE_GRID; point++)
        spread->smoothed_grid[point] =
            variance_smooth(condition, bandwidth, variance_grid_u(condition, point));
    if (!sum_columns(condition->values, genes, times, spread->smoothed, spread->sd_sample, context))
        return false;
    double total = 0, count = 0, largest = 0;
    for (size_t t = 0; t < times; t++) {
        total += spread->sd_sample[t];
        count += condition->count[t];
        largest = fmax(largest, fabs(condition->mean[t]));
        spread->sd_sample[t] = sqrt(spread->sd_sample[t] / condition->count[t]);
    }
    if (!isfinite(total))
        return fail(context, FAILURE_DATA,
                    "the values of condition \"%s\" are too large to square; use --transform log2",
                    condition->name);
    Logarithms task = {condition, spread, VARIANCE_FLOOR_SHARE * total / count};
    if (task.floor == 0 || sqrt(total / count) <= ROUNDING * largest)
        return fail(context, FAILURE_DATA,
                    "all genes of condition \"%s\" lie on their mean curve, so there is no "
                    "variance to model; use other genes, or leave it out with --conditions",
                    condition->name);
    return parallel_for(genes, VARIANCE_GENE_CHUNK, take_logarithms, &task, context);
}

/* Sums by gap and by the later time. Gap 0 holds first values; a gap gets room when it occurs. */
typedef struct {
    VarianceLink **by_gap;
    size_t times, used;
    Arena *memory;
} LinkTable;

static void add_gene(LinkTable *table, const double *w, const double *means) {
    size_t previous = NO_INDEX;
    double before = 0;
    for (size_t t = 0; t < table->times; t++) {
        if (isnan(w[t]))
            continue;
        size_t gap = previous == NO_INDEX ? 0 : t - previous;
        if (!table->by_gap[gap])
            table->by_gap[gap] = ARENA_NEW(table->memory, VarianceLink, table->times);
        if (!table->by_gap[gap])
            return;
        VarianceLink *link = &table->by_gap[gap][t];
        double now = w[t] - means[t];
        table->used += link->count == 0;
        link->count++;
        link->mean_from += before;
        link->mean_to += now;
        link->squares_from += before * before;
        link->squares_to += now * now;
        link->products += before * now;
        previous = t;
        before = now;
    }
}

static VarianceLink finish_link(VarianceLink link, size_t gap, size_t to,
                                const ConditionCurves *condition, const double *means) {
    link.to = to;
    link.from = gap > 0 ? to - gap : NO_INDEX;
    link.steps = condition->even
                     ? (double)gap
                     : (condition->time[to] - condition->time[to - gap]) / condition->median_step;
    link.squares_from -= square(link.mean_from) / link.count;
    link.squares_to -= square(link.mean_to) / link.count;
    link.products -= link.mean_from * link.mean_to / link.count;
    link.mean_from = link.mean_from / link.count + means[to - gap];
    link.mean_to = link.mean_to / link.count + means[to];
    return link;
}

static bool summarize(const ConditionCurves *condition, size_t genes, VarianceSpread *spread,
                      Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t times = condition->time_count;
    LinkTable table = {ARENA_NEW(&scratch, VarianceLink *, times), times, 0, &scratch};
    spread->mean_w = ALLOCATE(context, double, times);
    if (!allocated(context, &scratch) ||
        !sum_columns(spread->w, genes, times, NULL, spread->mean_w, context))
        return false;
    for (size_t t = 0; t < times; t++) {
        spread->observations += condition->count[t];
        spread->center += spread->mean_w[t];
        spread->mean_w[t] /= condition->count[t];
    }
    spread->center /= spread->observations;
    for (size_t row = 0; row < genes; row++) {
        if (!variance_gene_continues(context, row, genes))
            return false;
        add_gene(&table, spread->w + row * times, spread->mean_w);
    }
    spread->links = ALLOCATE(context, VarianceLink, table.used);
    if (!allocated(context, &scratch))
        return false;
    for (size_t gap = 0; gap < times; gap++)
        for (size_t t = gap; table.by_gap[gap] && t < times; t++)
            if (table.by_gap[gap][t].count > 0)
                spread->links[spread->link_count++] =
                    finish_link(table.by_gap[gap][t], gap, t, condition, spread->mean_w);
    return true;
}

bool variance_spreads(const GeneCurves *curves, double bandwidth, VarianceSpread **spreads,
                      Context *context) {
    if (!(bandwidth > 0) || !isfinite(bandwidth))
        return fail(context, FAILURE_USAGE,
                    "the bandwidth must be above 0, not %g; try 0.05 or auto", bandwidth);
    *spreads = ALLOCATE(context, VarianceSpread, curves->condition_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < curves->condition_count; c++)
        if (!make_w(&curves->conditions[c], curves->gene_count, bandwidth, *spreads + c, context) ||
            !summarize(&curves->conditions[c], curves->gene_count, *spreads + c, context))
            return false;
    return true;
}

bool variance_spreads_of_w(const GeneCurves *curves, VarianceSpread **spreads, Context *context) {
    *spreads = ALLOCATE(context, VarianceSpread, curves->condition_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < curves->condition_count; c++) {
        (*spreads)[c].w = curves->conditions[c].values;
        if (!summarize(&curves->conditions[c], curves->gene_count, *spreads + c, context))
            return false;
    }
    return true;
}
