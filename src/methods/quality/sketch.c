#include "src/methods/quality/sketch.h"

#include "src/dataset/survey.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

enum { LEVEL_ROUNDS = 3 };

/* In standard deviations of the median gene. */
#define HARMLESS_SPREAD 0.3
#define HARMLESS_SHIFT 1.5
/* The spread of levels that sampling error can give, times the root of the number of genes. */
#define CHANCE_SPREAD 4.5

/* NaN where the gene is constant. */
static double mean_if_varied(const double *row, const bool *is_out, size_t count) {
    double sum = 0, low = INFINITY, high = -INFINITY;
    size_t present = 0;
    for (size_t s = 0; s < count; s++) {
        if (isnan(row[s]) || is_out[s])
            continue;
        sum += row[s];
        low = row[s] < low ? row[s] : low;
        high = row[s] > high ? row[s] : high;
        present++;
    }
    return low < high && isfinite(square(high - low) * (double)count) ? sum / (double)present : NAN;
}

static bool gather(Sketch *sketch, Context *context) {
    const Dataset *data = sketch->data;
    size_t wanted = min_size(data->gene_count, SKETCH_GENES), count = 0;
    const double **rows = ALLOCATE(context, const double *, wanted);
    double *means = ALLOCATE(context, double, wanted);
    sketch->values = arena_alloc(&context->memory, wanted, data->sample_count * sizeof(double));
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < wanted; i++) {
        rows[count] = dataset_row(data, spread_row(i, wanted, data->gene_count));
        means[count] = mean_if_varied(rows[count], sketch->is_out, data->sample_count);
        count += isfinite(means[count]) != 0;
    }
    sketch->gene_count = count;
    for (size_t s = 0; s < data->sample_count; s++)
        for (size_t g = 0; g < count; g++)
            sketch_row(sketch, s)[g] = sketch->is_out[s] ? NAN : rows[g][s] - means[g];
    return true;
}

/* Takes each sample's mean over `genes` out of its values, and finds the variances anew. */
static void level_by(Sketch *sketch, const size_t *genes, size_t count, double *counts) {
    for (size_t g = 0; g < sketch->gene_count; g++)
        sketch->variances[g] = counts[g] = 0;
    for (size_t s = 0; s < sketch->data->sample_count; s++) {
        double *row = sketch_row(sketch, s), sum = 0;
        size_t present = 0;
        for (size_t i = 0; i < count; i++) {
            sum += isnan(row[genes[i]]) ? 0 : row[genes[i]];
            present += !isnan(row[genes[i]]);
        }
        double level = 2 * present >= FEWEST_SKETCH_GENES ? sum / (double)present : 0;
        sketch->levels[s] += level;
        for (size_t g = 0; g < sketch->gene_count; g++) {
            row[g] -= level;
            if (!isnan(row[g])) {
                sketch->variances[g] += square(row[g]);
                counts[g]++;
            }
        }
    }
    for (size_t g = 0; g < sketch->gene_count; g++)
        sketch->variances[g] /= counts[g] - 1;
}

bool sketch_without(const Dataset *data, const Suspects *known, Sketch *sketch, Context *context) {
    *sketch = (Sketch){.data = data, .levels = ALLOCATE(context, double, data->sample_count)};
    sketch->is_out = suspect_marks(known, data->sample_count, &context->memory);
    if (!allocated(context, NULL) || !gather(sketch, context))
        return false;
    size_t genes = sketch->gene_count, count = genes;
    sketch->variances = ALLOCATE(context, double, genes);
    double *scratch = ALLOCATE(context, double, genes);
    size_t *steady = ALLOCATE(context, size_t, genes);
    if (!allocated(context, NULL))
        return false;
    for (size_t g = 0; g < genes; g++)
        steady[g] = g;
    for (size_t round = 0; round < LEVEL_ROUNDS && genes >= FEWEST_SKETCH_GENES; round++) {
        level_by(sketch, steady, count, scratch);
        double middle = value_at_rank(sketch->variances, genes, genes / 2, scratch);
        count = 0;
        for (size_t g = 0; g < genes; g++) {
            steady[count] = g;
            count += sketch->variances[g] <= middle;
        }
        if (!report_progress(context, round, LEVEL_ROUNDS))
            return false;
    }
    return true;
}

bool sketch_build(const Dataset *data, Sketch *sketch, Context *context) {
    return sketch_without(data, &(Suspects){0}, sketch, context);
}

bool sketch_levels(const Sketch *sketch, LevelCheck *levels, Context *context) {
    *levels = (LevelCheck){0};
    size_t genes = sketch->gene_count, samples = sketch->data->sample_count;
    double *scratch = ALLOCATE(context, double, genes);
    if (!allocated(context, NULL))
        return false;
    if (genes < FEWEST_SKETCH_GENES)
        return true;
    const double *level = sketch->levels;
    for (size_t s = 0; s < samples; s++) {
        levels->lowest = level[s] < level[levels->lowest] ? s : levels->lowest;
        levels->highest = level[s] > level[levels->highest] ? s : levels->highest;
    }
    levels->range = level[levels->highest] - level[levels->lowest];
    double noise = sqrt(value_at_rank(sketch->variances, genes, genes / 2, scratch));
    double spread = sqrt(dot(level, level, samples) / (double)(samples - 1));
    double shift = fmax(level[levels->highest], -level[levels->lowest]);
    double margin = fmax(1, CHANCE_SPREAD / sqrt((double)genes) / HARMLESS_SPREAD);
    levels->differ = fmax(spread / HARMLESS_SPREAD, shift / HARMLESS_SHIFT) > margin * noise;
    return true;
}
