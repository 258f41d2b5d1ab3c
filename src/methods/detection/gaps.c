#include "src/methods/detection/gaps.h"

#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

enum { FEWEST_ABSENT = 2, COMPARED_PART = 5, FEWEST_COMPARED = 8 };
static const double LEAST_Z = 3.5, LEAST_RATIO = 2;

static void mark_samples(const Subset *subset, bool *is_used, bool *has_later_time) {
    const Dataset *data = subset->data;
    for (size_t i = 0; i < subset->series_count; i++)
        for (size_t t = 0; t < subset->time_count; t++)
            if (subset->series[i].samples[t] != NO_INDEX)
                is_used[subset->series[i].samples[t]] = true;
    for (size_t s = 0; s < data->sample_count; s++)
        has_later_time[data->samples[s].condition] |= data->samples[s].time > 0;
    for (size_t s = 0; data->time_count > 1 && s < data->sample_count; s++)
        is_used[s] |= !has_later_time[data->samples[s].condition];
}

static size_t group_condition(const Gaps *gaps, size_t group) {
    return gaps->data->samples[gaps->samples[gaps->group_starts[group]]].condition;
}

static bool arrange_samples(const Subset *subset, Gaps *gaps, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Dataset *data = subset->data;
    size_t samples = data->sample_count;
    bool *is_used = ARENA_NEW(&scratch, bool, samples);
    bool *has_later_time = ARENA_NEW(&scratch, bool, data->condition_count);
    double *keys = ARENA_NEW(&scratch, double, samples);
    gaps->samples = ALLOCATE(context, size_t, samples);
    gaps->group_starts = ALLOCATE(context, size_t, samples + 1);
    if (!allocated(context, &scratch))
        return false;
    mark_samples(subset, is_used, has_later_time);
    for (size_t s = 0; s < samples; s++)
        keys[s] = is_used[s] ? -(double)(sample_group(data, s) * data->table->sample_count +
                                         data->samples[s].column)
                             : NAN;
    if (!order_descending(keys, samples, gaps->samples, context))
        return false;
    gaps->sample_count = count_present(keys, samples);
    for (size_t i = 0; i < gaps->sample_count; i++)
        if (i == 0 ||
            sample_group(data, gaps->samples[i]) != sample_group(data, gaps->samples[i - 1]))
            gaps->group_starts[gaps->group_count++] = i;
    gaps->group_starts[gaps->group_count] = gaps->sample_count;
    for (size_t group = 0, first = 0; group < gaps->group_count; group++) {
        first = group_condition(gaps, group) == group_condition(gaps, first) ? first : group;
        gaps->possible_stretches += group - first + 1;
    }
    return true;
}

static bool group_is_empty(const Gaps *gaps, const double *row, size_t group) {
    for (size_t i = gaps->group_starts[group]; i < gaps->group_starts[group + 1]; i++)
        if (!isnan(row[gaps->samples[i]]))
            return false;
    return true;
}

static GeneGaps survey_gene(const Gaps *gaps, size_t gene) {
    const double *row = dataset_row(gaps->data, gene);
    GeneGaps found = {.gene = gene};
    size_t missing = 0;
    for (size_t i = 0; i < gaps->sample_count; i++) {
        double value = row[gaps->samples[i]];
        missing += isnan(value) != 0;
        found.level += isnan(value) ? 0 : gaps->sign * value;
    }
    if (missing == gaps->sample_count)
        return (GeneGaps){gene, .level = NAN};
    found.level /= (double)(gaps->sample_count - missing);
    for (size_t first = 0, end; missing > 0 && first < gaps->group_count;
         first = max_size(end, first + 1)) {
        for (end = first; end < gaps->group_count && group_is_empty(gaps, row, end) &&
                          group_condition(gaps, end) == group_condition(gaps, first);)
            end++;
        size_t from = gaps->group_starts[first], to = gaps->group_starts[end];
        if (to - from < FEWEST_ABSENT)
            continue;
        found.stretches++;
        found.absent += to - from;
        for (size_t i = from; i < to; i++)
            absent_row(gaps, gene)[gaps->samples[i]] = true;
    }
    found.scattered = missing - found.absent;
    return found;
}

bool gaps_find(const Subset *subset, Gaps *gaps, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Dataset *data = subset->data;
    size_t genes = data->gene_count;
    *gaps = (Gaps){data, data->table->quantity == QUANTITY_CYCLES ? -1 : 1,
                   .genes = ALLOCATE(context, GeneGaps, genes),
                   .is_absent =
                       arena_alloc(&context->memory, genes, data->sample_count * sizeof(bool))};
    GeneGaps *found = ARENA_NEW(&scratch, GeneGaps, genes);
    double *levels = ARENA_NEW(&scratch, double, genes);
    size_t *order = ARENA_NEW(&scratch, size_t, genes);
    if (!allocated(context, &scratch) || !arrange_samples(subset, gaps, context))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        found[gene] = survey_gene(gaps, gene);
        levels[gene] = found[gene].level;
        if (gene % 1024 == 0 && !report_progress(context, gene, genes))
            return false;
    }
    if (!order_descending(levels, genes, order, context))
        return false;
    gaps->gene_count = count_present(levels, genes);
    for (size_t i = 0; i < gaps->gene_count; i++)
        gaps->genes[i] = found[order[i]];
    return true;
}

typedef struct {
    double mean, variance; /* the second is that of the mean */
} Share;

static Share scattered_share(const Gaps *gaps, size_t first, size_t count) {
    double sum = 0, squares = 0, n = (double)count;
    for (const GeneGaps *it = gaps->genes + first; it < gaps->genes + first + count; it++) {
        double share = (double)it->scattered / (double)(gaps->sample_count - it->absent);
        sum += share;
        squares += square(share);
    }
    return (Share){sum / n, fmax(squares - sum * sum / n, 0) / (n - 1) / n};
}

bool gaps_follow_level(const Gaps *gaps) {
    size_t count = gaps->gene_count / COMPARED_PART, rest = gaps->gene_count - count;
    if (count < FEWEST_COMPARED)
        return false;
    Share low = scattered_share(gaps, rest, count),
          high = scattered_share(gaps, 0, gaps->gene_count / 2);
    return low.mean > LEAST_RATIO * high.mean &&
           low.mean - high.mean > LEAST_Z * sqrt(low.variance + high.variance);
}
