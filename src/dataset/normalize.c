#include "src/dataset/normalize.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"

#include <math.h>

enum { CHUNK_VALUES = 65536, FEWEST_NORMALIZED_GENES = 100 };

typedef struct {
    const Dataset *data;
    double *sorted;  /* a row a sample: its values, ascending */
    size_t *present; /* how many those are */
    double *shifts;  /* one a sample */
    double *target;  /* one a gene: the mean of the samples' quantiles */
    double *values;
} Normalizer;

static double *sorted_row(const Normalizer *normalizer, size_t sample) {
    return normalizer->sorted + sample * normalizer->data->gene_count;
}

static bool sort_sample(void *user_data, Chunk chunk) {
    const Normalizer *normalizer = user_data;
    AUTO_CONTEXT Context own = {0};
    double *sorted = sorted_row(normalizer, chunk.begin);
    size_t count = 0;
    for (size_t gene = 0; gene < normalizer->data->gene_count; gene++) {
        sorted[count] = dataset_row(normalizer->data, gene)[chunk.begin];
        count += !isnan(sorted[count]);
    }
    normalizer->present[chunk.begin] = count;
    return sort_ascending(sorted, count, &own);
}

/* Of the samples that have values. */
static double mean_quantile(const Normalizer *normalizer, double probability) {
    double sum = 0, count = 0;
    for (size_t s = 0; s < normalizer->data->sample_count; s++) {
        if (normalizer->present[s] == 0)
            continue;
        sum += quantile_of_sorted(sorted_row(normalizer, s), normalizer->present[s], probability);
        count++;
    }
    return sum / count;
}

static bool shift_rows(void *user_data, Chunk chunk) {
    const Normalizer *normalizer = user_data;
    size_t samples = normalizer->data->sample_count;
    for (size_t gene = chunk.begin; gene < chunk.end; gene++)
        for (size_t s = 0; s < samples; s++)
            normalizer->values[gene * samples + s] =
                dataset_row(normalizer->data, gene)[s] + normalizer->shifts[s];
    return true;
}

static bool equalise_medians(Normalizer *normalizer, size_t chunk_rows, Context *context) {
    double common = mean_quantile(normalizer, 0.5);
    for (size_t s = 0; s < normalizer->data->sample_count; s++)
        if (normalizer->present[s] > 0)
            normalizer->shifts[s] =
                common - quantile_of_sorted(sorted_row(normalizer, s), normalizer->present[s], 0.5);
    return parallel_for(normalizer->data->gene_count, chunk_rows, shift_rows, normalizer, context);
}

/* From 0 to 1 among `count`; the middle for one alone. */
static double share_at(double place, size_t count) {
    return count > 1 ? place / (double)(count - 1) : 0.5;
}

static bool fill_target(void *user_data, Chunk chunk) {
    const Normalizer *normalizer = user_data;
    for (size_t i = chunk.begin; i < chunk.end; i++)
        normalizer->target[i] =
            mean_quantile(normalizer, share_at((double)i, normalizer->data->gene_count));
    return true;
}

/* Equal values share their mean rank. */
static bool map_sample(void *user_data, Chunk chunk) {
    const Normalizer *normalizer = user_data;
    size_t genes = normalizer->data->gene_count, samples = normalizer->data->sample_count,
           s = chunk.begin;
    size_t present = normalizer->present[s];
    AUTO_CONTEXT Context own = {0};
    double *column = ALLOCATE(&own, double, genes);
    size_t *order = ALLOCATE(&own, size_t, genes);
    for (size_t gene = 0; column && gene < genes; gene++)
        column[gene] = -dataset_row(normalizer->data, gene)[s];
    if (!allocated(&own, NULL) || !order_descending(column, genes, order, &own))
        return false;
    for (size_t begin = 0, end = 0; begin < present; begin = end) {
        while (end < present && column[order[end]] == column[order[begin]])
            end++;
        double value = quantile_of_sorted(normalizer->target, genes,
                                          share_at((double)(begin + end - 1) / 2, present));
        for (size_t i = begin; i < end; i++)
            normalizer->values[order[i] * samples + s] = value;
    }
    for (size_t i = present; i < genes; i++)
        normalizer->values[order[i] * samples + s] = NAN;
    return true;
}

static bool equalise_quantiles(Normalizer *normalizer, size_t chunk_rows, Context *context) {
    return parallel_for(normalizer->data->gene_count, chunk_rows, fill_target, normalizer,
                        context) &&
           parallel_for(normalizer->data->sample_count, 1, map_sample, normalizer, context);
}

bool dataset_normalize(Dataset *data, Normalization normalization, Context *context) {
    data->normalization = normalization;
    if (normalization == NORMALIZE_NONE && data->transform == TRANSFORM_COUNTS &&
        !data->spike_ins.count)
        add_notice(context, "--normalize none leaves TMM in place: it belongs to the transform");
    if (!normalization_in_words(data))
        return true;
    AUTO_ARENA Arena scratch = {0};
    size_t genes = data->gene_count, samples = data->sample_count;
    Normalizer normalizer = {data,
                             .sorted = arena_alloc(&scratch, genes, samples * sizeof(double)),
                             .present = ARENA_NEW(&scratch, size_t, samples),
                             .shifts = ARENA_NEW(&scratch, double, samples),
                             .target = ARENA_NEW(&scratch, double, genes),
                             .values =
                                 arena_alloc(&context->memory, genes, samples * sizeof(double))};
    size_t chunk_rows = CHUNK_VALUES / samples + 1;
    if (!allocated(context, &scratch) ||
        !parallel_for(samples, 1, sort_sample, &normalizer, context) ||
        !(normalization == NORMALIZE_MEDIAN ? equalise_medians(&normalizer, chunk_rows, context)
                                            : equalise_quantiles(&normalizer, chunk_rows, context)))
        return false;
    data->values = normalizer.values;
    add_notice(context, "the samples were %s", normalization_in_words(data));
    if (genes < FEWEST_NORMALIZED_GENES)
        add_warning(context,
                    "normalising by only %zu gene%s can remove real changes and add false ones; "
                    "compare with --normalize none",
                    genes, plural(genes));
    return true;
}

const char *normalization_in_brief(const Dataset *data) {
    if (data->spike_ins.count > 0)
        return "scaled by spike-ins";
    if (data->normalization == NORMALIZE_MEDIAN)
        return "median-normalised";
    return data->normalization == NORMALIZE_QUANTILE ? "quantile-normalised" : NULL;
}

const char *normalization_in_words(const Dataset *data) {
    if (data->normalization == NORMALIZE_MEDIAN)
        return "normalised by shifting each to the same median";
    return data->normalization == NORMALIZE_QUANTILE
               ? "normalised by giving each the same quantiles"
               : NULL;
}
