#include "src/methods/variance/replicates.h"

#include "src/base/parallel.h"
#include "src/methods/variance/smoothing.h"
#include "src/numerics/vector.h"

/* X over its mean lies between 1e-8 and the number of cells, so this many can be multiplied and
 * share one logarithm. */
enum { FACTORS = 16 };

typedef struct {
    const GeneCurves *curves;
    double bandwidth;
    const VarianceReplicates *replicates;
    ReplicateSpread *spreads; /* one a series of the subset */
} Measuring;

/* One series, with an entry a time in all but `values`. */
typedef struct {
    size_t genes, times;
    double *values; /* a row a gene, and then X in their place */
    double *count, *mean, *sum_x;
} SeriesCells;

static void sum_present(const SeriesCells *cells, double *sums, double *counts) {
    for (size_t row = 0; row < cells->genes; row++)
        for (size_t t = 0; t < cells->times; t++) {
            double value = cells->values[row * cells->times + t];
            sums[t] += isnan(value) ? 0 : value;
            if (counts)
                counts[t] += !isnan(value);
        }
}

/* Turns the sums in `mean` into the smoothed mean, which is NaN at a time with too few genes. */
static void smooth_mean(const SeriesCells *cells, const double *u, double bandwidth,
                        Arena *scratch) {
    ConditionCurves own = {.u = ARENA_NEW(scratch, double, cells->times),
                           .count = ARENA_NEW(scratch, double, cells->times),
                           .mean = ARENA_NEW(scratch, double, cells->times)};
    if (scratch->failed)
        return;
    for (size_t t = 0; t < cells->times; t++)
        if (cells->count[t] >= VARIANCE_MIN_GENES) {
            own.u[own.time_count] = u[t];
            own.count[own.time_count] = cells->count[t];
            own.mean[own.time_count++] = cells->mean[t] / cells->count[t];
        }
    for (size_t t = 0; t < cells->times; t++)
        cells->mean[t] =
            cells->count[t] >= VARIANCE_MIN_GENES ? variance_smooth(&own, bandwidth, u[t]) : NAN;
}

/* Adds each time's sum of ln(X / mean_x), floored, to `sums`. */
static void sum_logarithms(const SeriesCells *cells, double mean_x, double *sums) {
    for (size_t first = 0; first < cells->genes; first += FACTORS)
        for (size_t t = 0; t < cells->times; t++) {
            double product = 1;
            for (size_t row = first; row < min_size(first + FACTORS, cells->genes); row++) {
                double x = cells->values[row * cells->times + t] / mean_x;
                if (!isnan(x))
                    product *= x < VARIANCE_FLOOR_SHARE ? VARIANCE_FLOOR_SHARE : x;
            }
            sums[t] += log(product);
        }
}

static void summarize(const SeriesCells *cells, const ReplicateSpread *spread) {
    for (size_t row = 0; row < cells->genes; row++)
        for (size_t t = 0; t < cells->times; t++) {
            double *value = &cells->values[row * cells->times + t];
            *value = square(*value - cells->mean[t]);
        }
    sum_present(cells, cells->sum_x, NULL);
    double total = 0, count = 0;
    for (size_t t = 0; t < cells->times; t++) {
        total += cells->sum_x[t];
        count += isnan(cells->mean[t]) ? 0 : cells->count[t];
    }
    double mean_x = total / count;
    sum_logarithms(cells, mean_x, spread->mean_w);
    for (size_t t = 0; t < cells->times; t++) {
        double genes = isnormal(mean_x) && !isnan(cells->mean[t]) ? cells->count[t] : NAN;
        spread->mean_w[t] = spread->mean_w[t] / genes + log(mean_x);
        spread->sd_normal[t] = variance_normal_sd(spread->mean_w[t]);
        spread->sd_sample[t] = sqrt(cells->sum_x[t] / genes);
    }
}

static bool measure_series(void *user_data, Chunk chunk) {
    const Measuring *task = user_data;
    const Series *series = &task->curves->subset->series[chunk.index];
    if (task->replicates[series->condition].count == 0)
        return true;
    AUTO_ARENA Arena scratch = {0};
    const ConditionCurves *condition = &task->curves->conditions[series->condition];
    size_t genes = task->curves->gene_count, times = condition->time_count;
    SeriesCells cells = {.genes = genes,
                         .times = times,
                         .values = arena_alloc(&scratch, genes, times * sizeof(double)),
                         .count = ARENA_NEW(&scratch, double, times),
                         .mean = ARENA_NEW(&scratch, double, times),
                         .sum_x = ARENA_NEW(&scratch, double, times)};
    if (scratch.failed)
        return false;
    for (size_t row = 0; row < genes; row++)
        series_curve(task->curves, series, row, cells.values + row * times);
    sum_present(&cells, cells.mean, cells.count);
    smooth_mean(&cells, condition->u, task->bandwidth, &scratch);
    summarize(&cells, &task->spreads[chunk.index]);
    return !scratch.failed;
}

bool variance_replicates(const GeneCurves *curves, double bandwidth,
                         VarianceReplicates **replicates, Context *context) {
    const Subset *subset = curves->subset;
    *replicates = ALLOCATE(context, VarianceReplicates, curves->condition_count);
    ReplicateSpread *spreads = ALLOCATE(context, ReplicateSpread, subset->series_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < subset->series_count; i++) {
        const Series *series = &subset->series[i];
        size_t times = curves->conditions[series->condition].time_count;
        spreads[i] = (ReplicateSpread){
            series->replicate == NO_INDEX ? NULL : subset->data->replicates[series->replicate],
            ALLOCATE(context, double, times), ALLOCATE(context, double, times),
            ALLOCATE(context, double, times)};
        VarianceReplicates *own = *replicates + series->condition;
        if (own->count++ == 0)
            own->series = &spreads[i];
    }
    for (size_t c = 0; c < curves->condition_count; c++)
        if ((*replicates)[c].count == 1)
            (*replicates)[c].count = 0;
    Measuring task = {curves, bandwidth, *replicates, spreads};
    return allocated(context, NULL) &&
           parallel_for(subset->series_count, 1, measure_series, &task, context);
}
