#include "src/dataset/tmm.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"

#include <math.h>

#define RATIO_TRIM 0.3
#define ABUNDANCE_TRIM 0.05
#define ROUNDING 1e-11

typedef struct {
    const Dataset *data;
    const bool *has_failed;
    const double *sizes;
    double *factors, *upper_quartiles, *root_sums; /* one a sample */
    size_t reference;
    double *reference_counts;
} Tmm;

static bool survey_sample(void *user_data, Chunk chunk) {
    Tmm *tmm = user_data;
    const Dataset *data = tmm->data;
    AUTO_ARENA Arena scratch = {0};
    double *column = ARENA_NEW(&scratch, double, 2 * data->gene_count);
    size_t s = chunk.begin, present = 0;
    for (size_t gene = 0; column && gene < data->gene_count; gene++) {
        column[present] = raw_value(data, data->table_rows[gene], s);
        if (!isnan(column[present]))
            tmm->root_sums[s] += sqrt(column[present++]);
    }
    if (!column)
        return false;
    double place = 0.75 * (double)(present - 1), share = place - floor(place);
    double lower = value_at_rank(column, present, (size_t)place, column + present);
    double upper = value_at_rank(column, present, (size_t)ceil(place), column + present);
    tmm->upper_quartiles[s] = ((1 - share) * lower + share * upper) / tmm->sizes[s];
    return true;
}

/* TMM's reference: the sample whose upper quartile is nearest the mean or, in very sparse data, the
 * one with the largest sum of square roots of counts. */
static size_t choose_reference(const Tmm *tmm) {
    size_t samples = tmm->data->sample_count, count = 0, zeros = 0;
    size_t nearest = NO_INDEX, richest = 0;
    const double *quartiles = tmm->upper_quartiles;
    long double sum = 0;
    for (size_t s = 0; s < samples; s++) {
        if (tmm->has_failed[s])
            continue;
        count++;
        sum += quartiles[s];
        zeros += quartiles[s] == 0;
    }
    double mean = (double)(sum / (long double)count);
    for (size_t s = 0; s < samples; s++) {
        if (!tmm->has_failed[s] &&
            (nearest == NO_INDEX || fabs(quartiles[s] - mean) < fabs(quartiles[nearest] - mean)))
            nearest = s;
        richest = tmm->root_sums[s] > tmm->root_sums[richest] ? s : richest;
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

/* The genes that have reads in both a sample and the reference. */
typedef struct {
    size_t count;
    double size, reference_size;
    double *observed, *reference;
    bool *is_trimmed;
    size_t *near;    /* these two are scratch */
    double *scratch; /* for twice the count */
} Comparison;

typedef double Logarithm(const Comparison *pair, size_t gene);

static double log_ratio(const Comparison *pair, size_t gene) {
    return log2((pair->observed[gene] / pair->size) /
                (pair->reference[gene] / pair->reference_size));
}

static double log_abundance(const Comparison *pair, size_t gene) {
    return (log2(pair->observed[gene] / pair->size) +
            log2(pair->reference[gene] / pair->reference_size)) /
           2;
}

/* Trims the genes whose logarithms rank beyond `edge`, on the side of `sign`. Ties have their mean
 * rank. `plain` orders the genes alike but for rounding, so only those near the edge need one. */
static void trim_end(Comparison *pair, const double *plain, Logarithm *logarithm, size_t edge,
                     int sign) {
    double middle = value_at_rank(plain, pair->count, edge, pair->scratch), *logs = pair->scratch;
    double low = middle * (1 - ROUNDING), high = middle * (1 + ROUNDING);
    size_t below = 0, near = 0;
    for (size_t i = 0; i < pair->count; i++) {
        pair->is_trimmed[i] |= sign < 0 ? plain[i] < low : plain[i] > high;
        below += plain[i] < low;
        pair->near[near] = i;
        near += (plain[i] >= low) & (plain[i] <= high);
    }
    for (size_t i = 0; i < near; i++)
        logs[i] = logarithm(pair, pair->near[i]);
    double end = value_at_rank(logs, near, edge - below, logs + near);
    bool ties_go = sign * ((double)below + mean_rank(logs, near, end) - (double)(edge + 1)) > 0;
    for (size_t i = 0; i < near; i++)
        pair->is_trimmed[pair->near[i]] |= logs[i] == end ? ties_go : sign * (logs[i] - end) > 0;
}

static void trim(Comparison *pair, const double *plain, Logarithm *logarithm, double share) {
    size_t cut = (size_t)((double)pair->count * share);
    if (pair->count == 0)
        return;
    trim_end(pair, plain, logarithm, cut, -1);
    trim_end(pair, plain, logarithm, pair->count - 1 - cut, 1);
}

static double weighted_mean_ratio(const Comparison *pair) {
    double sum = 0, total = 0;
    size_t kept = 0;
    for (size_t i = 0; i < pair->count; i++) {
        pair->near[kept] = i;
        kept += !pair->is_trimmed[i];
    }
    for (const size_t *i = pair->near; i < pair->near + kept; i++) {
        double observed = pair->observed[*i], reference = pair->reference[*i];
        double weight = 1 / ((pair->size - observed) / pair->size / observed +
                             (pair->reference_size - reference) / pair->reference_size / reference);
        sum += weight * log_ratio(pair, *i);
        total += weight;
    }
    return sum / total;
}

static bool find_factor(void *user_data, Chunk chunk) {
    Tmm *tmm = user_data;
    const Dataset *data = tmm->data;
    size_t genes = data->gene_count;
    AUTO_ARENA Arena scratch = {0};
    double *numbers = ARENA_NEW(&scratch, double, 6 * genes);
    Comparison pair = {0, tmm->sizes[chunk.begin], tmm->sizes[tmm->reference],
                       .is_trimmed = ARENA_NEW(&scratch, bool, genes),
                       .near = ARENA_NEW(&scratch, size_t, genes)};
    if (scratch.failed)
        return false;
    double *ratios = numbers, *products = ratios + genes;
    pair.observed = products + genes;
    pair.reference = pair.observed + genes;
    pair.scratch = pair.reference + genes;
    for (size_t gene = 0; gene < genes; gene++) {
        double observed = raw_value(data, data->table_rows[gene], chunk.begin);
        double reference = tmm->reference_counts[gene], ratio = observed / reference;
        pair.observed[pair.count] = observed;
        pair.reference[pair.count] = reference;
        ratios[pair.count] = ratio;
        products[pair.count] = observed * reference;
        pair.count += (ratio > 0) & (ratio < INFINITY);
    }
    trim(&pair, ratios, log_ratio, RATIO_TRIM);
    trim(&pair, products, log_abundance, ABUNDANCE_TRIM);
    double mean = weighted_mean_ratio(&pair);
    tmm->factors[chunk.begin] = isfinite(mean) ? exp2(mean) : 1;
    return true;
}

bool tmm_factors(const Dataset *data, const bool *has_failed, double *factors, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    size_t samples = data->sample_count;
    Tmm tmm = {data,
               has_failed,
               data->library_sizes,
               .upper_quartiles = ARENA_NEW(&scratch, double, samples),
               .root_sums = ARENA_NEW(&scratch, double, samples),
               .reference_counts = ARENA_NEW(&scratch, double, data->gene_count)};
    tmm.factors = factors;
    if (!allocated(context, &scratch) || !parallel_for(samples, 1, survey_sample, &tmm, context))
        return false;
    tmm.reference = choose_reference(&tmm);
    for (size_t gene = 0; gene < data->gene_count; gene++)
        tmm.reference_counts[gene] = raw_value(data, data->table_rows[gene], tmm.reference);
    return parallel_for(samples, 1, find_factor, &tmm, context);
}
