#include "src/methods/quality/correlations.h"

#include "src/dataset/survey.h"
#include "src/methods/quality/distances.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

double pair_sums_correlation(const PairSums *sums) {
    double xx = sums->xx - square(sums->x) / sums->count;
    double yy = sums->yy - square(sums->y) / sums->count;
    double r = (sums->xy - sums->x * sums->y / sums->count) / sqrt(xx) / sqrt(yy);
    return sums->count >= 3 && isfinite(r) ? fmin(fmax(r, -1), 1) : NAN;
}

/* A row a sample. */
typedef struct {
    size_t genes;
    double *values;
    bool *is_standard; /* complete, centred and of length 1 */
} Profiles;

static bool standardise(double *row, size_t genes) {
    if (genes < 3 || any_missing(row, genes))
        return false;
    double first = row[0], mean = 0;
    for (size_t g = 0; g < genes; g++)
        mean += (row[g] - first) / (double)genes;
    for (size_t g = 0; g < genes; g++)
        row[g] = row[g] - first - mean;
    double length = sqrt(dot(row, row, genes));
    if (!(length > 0 && isfinite(length)))
        return false;
    for (size_t g = 0; g < genes; g++)
        row[g] /= length;
    return true;
}

static bool gather(const Dataset *data, Profiles *profiles, Context *own) {
    size_t genes = profiles->genes, samples = data->sample_count;
    profiles->values = arena_alloc(&own->memory, genes, samples * sizeof(double));
    profiles->is_standard = ALLOCATE(own, bool, samples);
    if (!allocated(own, NULL))
        return false;
    for (size_t i = 0; i < samples; i++) {
        double *row = profiles->values + i * genes;
        for (size_t g = 0; g < genes; g++)
            row[g] = dataset_row(data, spread_row(g, genes, data->gene_count))[i];
        profiles->is_standard[i] = standardise(row, genes);
        if (!report_progress(own, 0, samples))
            return false;
    }
    return true;
}

static double correlation(const Profiles *profiles, size_t i, size_t j) {
    const double *x = profiles->values + i * profiles->genes;
    const double *y = profiles->values + j * profiles->genes;
    if (profiles->is_standard[i] && profiles->is_standard[j])
        return fmin(fmax(dot(x, y, profiles->genes), -1), 1);
    PairSums sums = {0};
    for (size_t g = 0; g < profiles->genes; g++)
        if (!isnan(x[g]) && !isnan(y[g]))
            pair_sums_add(&sums, x[g], y[g]);
    return pair_sums_correlation(&sums);
}

static bool correlate(const Dataset *data, SampleCorrelations *result, Context *own) {
    size_t n = data->sample_count;
    Profiles profiles = {.genes = result->gene_count};
    if (!gather(data, &profiles, own))
        return false;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = i; j < n; j++)
            result->values[i * n + j] = result->values[j * n + i] = correlation(&profiles, i, j);
        if (!report_progress(own, i, n))
            return false;
    }
    return true;
}

bool sample_correlations(const Dataset *data, SampleCorrelations *result, Context *context) {
    size_t n = data->sample_count;
    *result = (SampleCorrelations){.gene_count = min_size(data->gene_count, CORRELATION_GENES),
                                   .order = samples_by_cell(data, context)};
    if (!result->order || n > MOST_CORRELATED_SAMPLES)
        return result->order != NULL;
    result->values = ALLOCATE(context, double, n *n);
    AUTO_CONTEXT Context own = {.job = context->job};
    return allocated(context, NULL) && (correlate(data, result, &own) || fail_like(context, &own));
}

/* `cell` lists the samples of one condition and time. */
static void add_cell(const double *row, const size_t *cell, size_t size, const bool *is_suspect,
                     PairSums *sums) {
    double total = 0, count = 0;
    for (const size_t *s = cell; s < cell + size; s++)
        if (!isnan(row[*s]) && !is_suspect[*s])
            total += row[*s], count++;
    for (const size_t *s = cell; s < cell + size; s++) {
        double own = is_suspect[*s] ? 0 : 1; /* its part in the total */
        if (!isnan(row[*s]) && count > own)
            pair_sums_add(&sums[*s], row[*s], (total - own * row[*s]) / (count - own));
    }
}

bool replicate_correlations(const Dataset *data, const Suspects *suspects, double *correlations,
                            Context *context) {
    size_t n = data->sample_count;
    const size_t *order = samples_by_cell(data, context);
    const bool *is_suspect = suspect_marks(suspects, n, &context->memory);
    PairSums *sums = ALLOCATE(context, PairSums, n);
    if (!order || !allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        for (size_t begin = 0, end = 0; begin < n; begin = end) {
            while (end < n && same_cell(data, order[begin], order[end]))
                end++;
            add_cell(dataset_row(data, gene), order + begin, end - begin, is_suspect, sums);
        }
        if (gene % 256 == 0 && !report_progress(context, gene, data->gene_count))
            return false;
    }
    for (size_t s = 0; s < n; s++)
        correlations[s] = pair_sums_correlation(&sums[s]);
    return true;
}
