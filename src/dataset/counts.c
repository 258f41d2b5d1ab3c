#include "src/dataset/counts.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"

#include <math.h>

/* edgeR's defaults. */
#define RATIO_TRIM 0.3
#define ABUNDANCE_TRIM 0.05
#define PRIOR_COUNT 2.0

enum { CHUNK_VALUES = 65536 };

typedef struct {
    const Dataset *data;
    double *sizes, *factors, *upper_quartiles, *root_sums; /* one a sample */
    size_t reference;
    double *reference_logs; /* log2 of each gene's share of that sample */
    double mean_size;
    double *values;
} Counts;

static size_t smallest_group(const Dataset *data) {
    size_t smallest = data->sample_count;
    for (size_t s = 0; s < data->sample_count && smallest > 1; s++) {
        size_t size = 0;
        for (size_t other = 0; other < data->sample_count; other++)
            size += data->samples[other].condition == data->samples[s].condition &&
                    data->samples[other].time == data->samples[s].time;
        smallest = min_size(smallest, size);
    }
    return smallest;
}

/* Over `rows`, or over the whole table if that is NULL. */
static bool sum_libraries(const Dataset *data, const size_t *rows, size_t count, double *sizes,
                          Context *context) {
    for (size_t s = 0; s < data->sample_count; s++)
        sizes[s] = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t s = 0; s < data->sample_count; s++) {
            double value = raw_value(data, rows ? rows[i] : i, s);
            sizes[s] += isnan(value) ? 0 : value;
        }
    }
    for (size_t s = 0; s < data->sample_count; s++)
        if (sizes[s] < 1e-100)
            return fail(
                context, FAILURE_DATA,
                "--transform counts: sample '%.60s' has no reads%s; leave it out with --exclude",
                data->samples[s].name, rows ? " in the expressed genes" : "");
    return report_progress(context, 0, 0);
}

static bool keep_expressed(Dataset *data, double *sizes, Context *context) {
    const Table *table = data->table;
    size_t *rows = ALLOCATE(context, size_t, table->gene_count), needed = smallest_group(data);
    data->gene_names = ALLOCATE(context, const char *, table->gene_count);
    if (!allocated(context, NULL) || !sum_libraries(data, NULL, table->gene_count, sizes, context))
        return false;
    data->gene_count = 0;
    data->table_rows = rows;
    for (size_t row = 0; row < table->gene_count; row++) {
        size_t expressed = 0;
        for (size_t s = 0; s < data->sample_count; s++)
            expressed += raw_value(data, row, s) * 1e6 >= sizes[s];
        if (expressed < needed)
            continue;
        data->gene_names[data->gene_count] = table->gene_names[row];
        rows[data->gene_count++] = row;
    }
    if (data->gene_count == 0)
        return fail(context, FAILURE_DATA,
                    "--transform counts: no gene has 1 count per million in %zu samples; choose "
                    "another transform",
                    needed);
    add_notice(context,
               "counts: kept %zu of %zu genes, those with at least 1 count per million in %zu "
               "sample%s; the values are log2 counts per million, after TMM normalisation",
               data->gene_count, table->gene_count, needed, plural(needed));
    return sum_libraries(data, rows, data->gene_count, sizes, context);
}

static bool survey_sample(void *user_data, Chunk chunk) {
    Counts *counts = user_data;
    const Dataset *data = counts->data;
    AUTO_ARENA Arena scratch = {0};
    double *column = ARENA_NEW(&scratch, double, 2 * data->gene_count);
    size_t s = chunk.begin, present = 0;
    for (size_t gene = 0; column && gene < data->gene_count; gene++) {
        column[present] = raw_value(data, data->table_rows[gene], s);
        if (!isnan(column[present]))
            counts->root_sums[s] += sqrt(column[present++]);
    }
    if (!column)
        return false;
    double place = 0.75 * (double)(present - 1), share = place - floor(place);
    double lower = value_at_rank(column, present, (size_t)place, column + present);
    double upper = value_at_rank(column, present, (size_t)ceil(place), column + present);
    counts->upper_quartiles[s] = ((1 - share) * lower + share * upper) / counts->sizes[s];
    return true;
}

/* TMM's reference: the sample whose upper quartile is nearest the mean or, in very sparse data, the
 * one with the largest sum of square roots of counts. */
static size_t choose_reference(const Counts *counts) {
    size_t count = counts->data->sample_count, zeros = 0, nearest = 0, richest = 0;
    const double *quartiles = counts->upper_quartiles;
    long double sum = 0;
    for (size_t s = 0; s < count; s++) {
        sum += quartiles[s];
        zeros += quartiles[s] == 0;
    }
    double mean = (double)(sum / (long double)count);
    for (size_t s = 1; s < count; s++) {
        nearest = fabs(quartiles[s] - mean) < fabs(quartiles[nearest] - mean) ? s : nearest;
        richest = counts->root_sums[s] > counts->root_sums[richest] ? s : richest;
    }
    return 2 * zeros > count ? richest : nearest;
}

/* The mean rank, counted from 1, of the values tied at `value`. */
static double mean_rank(const double *values, size_t count, double value) {
    size_t below = 0, equal = 0;
    for (size_t i = 0; i < count; i++) {
        below += values[i] < value;
        equal += values[i] == value;
    }
    return (double)below + (double)(equal + 1) / 2;
}

/* Zeroes the weights of the `share` of values at each end. Ties have their mean rank. */
static void trim(const double *values, size_t count, double share, double *weights,
                 double *scratch) {
    if (count == 0)
        return;
    size_t cut = (size_t)((double)count * share);
    double ends[] = {value_at_rank(values, count, cut, scratch),
                     value_at_rank(values, count, count - 1 - cut, scratch)};
    double ranks[] = {mean_rank(values, count, ends[0]), mean_rank(values, count, ends[1])};
    double low = ranks[0] < (double)(cut + 1) ? nextafter(ends[0], INFINITY) : ends[0];
    double high = ranks[1] > (double)(count - cut) ? nextafter(ends[1], -INFINITY) : ends[1];
    for (size_t i = 0; i < count; i++)
        weights[i] = ((values[i] >= low) & (values[i] <= high)) ? weights[i] : 0;
}

static bool find_factor(void *user_data, Chunk chunk) {
    Counts *counts = user_data;
    const Dataset *data = counts->data;
    AUTO_ARENA Arena scratch = {0};
    double *ratios = ARENA_NEW(&scratch, double, 4 * data->gene_count);
    if (!ratios)
        return false;
    double *abundances = ratios + data->gene_count, *weights = abundances + data->gene_count;
    double size = counts->sizes[chunk.begin], reference_size = counts->sizes[counts->reference];
    size_t count = 0;
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        double observed = raw_value(data, data->table_rows[gene], chunk.begin);
        double reference = raw_value(data, data->table_rows[gene], counts->reference);
        ratios[count] = log2((observed / size) / (reference / reference_size));
        if (!isfinite(ratios[count]))
            continue;
        abundances[count] = (log2(observed / size) + counts->reference_logs[gene]) / 2;
        weights[count++] = 1 / ((size - observed) / size / observed +
                                (reference_size - reference) / reference_size / reference);
    }
    trim(ratios, count, RATIO_TRIM, weights, weights + data->gene_count);
    trim(abundances, count, ABUNDANCE_TRIM, weights, weights + data->gene_count);
    double sum = 0, total = 0;
    for (size_t i = 0; i < count; i++) {
        sum += weights[i] * ratios[i];
        total += weights[i];
    }
    counts->factors[chunk.begin] = isfinite(sum / total) ? exp2(sum / total) : 1;
    return true;
}

static bool convert_rows(void *user_data, Chunk chunk) {
    const Counts *counts = user_data;
    const Dataset *data = counts->data;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++) {
        for (size_t s = 0; s < data->sample_count; s++) {
            double size = counts->sizes[s] * counts->factors[s];
            double prior = PRIOR_COUNT * size / counts->mean_size;
            counts->values[gene * data->sample_count + s] = log2(
                (raw_value(data, data->table_rows[gene], s) + prior) / (size + 2 * prior) * 1e6);
        }
    }
    return true;
}

bool transform_counts(Dataset *data, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t samples = data->sample_count;
    Counts counts = {.data = data,
                     .sizes = ALLOCATE(context, double, samples),
                     .factors = ALLOCATE(context, double, samples),
                     .upper_quartiles = ARENA_NEW(&scratch, double, samples),
                     .root_sums = ARENA_NEW(&scratch, double, samples)};
    if (!allocated(context, &scratch) || !keep_expressed(data, counts.sizes, context) ||
        !parallel_for(samples, 1, survey_sample, &counts, context))
        return false;
    counts.reference = choose_reference(&counts);
    counts.reference_logs = ARENA_NEW(&scratch, double, data->gene_count);
    for (size_t gene = 0; counts.reference_logs && gene < data->gene_count; gene++)
        counts.reference_logs[gene] =
            log2(raw_value(data, data->table_rows[gene], counts.reference) /
                 counts.sizes[counts.reference]);
    if (!allocated(context, &scratch) || !parallel_for(samples, 1, find_factor, &counts, context))
        return false;
    double mean_log = 0;
    for (size_t s = 0; s < samples; s++)
        mean_log += log(counts.factors[s]) / (double)samples;
    for (size_t s = 0; s < samples; s++) {
        counts.factors[s] /= exp(mean_log);
        counts.mean_size += counts.sizes[s] * counts.factors[s] / (double)samples;
    }
    counts.values = arena_alloc(&context->memory, data->gene_count, samples * sizeof(double));
    data->values = counts.values;
    data->library_sizes = counts.sizes;
    data->tmm_factors = counts.factors;
    return allocated(context, NULL) &&
           parallel_for(data->gene_count, CHUNK_VALUES / (samples + 1) + 1, convert_rows, &counts,
                        context);
}
