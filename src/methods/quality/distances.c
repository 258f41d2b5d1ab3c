#include "src/methods/quality/distances.h"

#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum { INFORMATIVE_SHARE = 8, FEWEST_INFORMATIVE = 30 };

/* Squared differences are capped, so that a few extreme values do not make a sample an outlier. */
#define LARGEST_SQUARE 100.0
/* Each gene's noise variance is shrunk toward the median gene's, or an outlier would inflate the
 * variance that it is judged by. */
#define PRIOR_DF 8.0
#define CONCORDANT_RATIO 1.5

double lower_median(double *values, size_t count) {
    size_t present = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(values[i]))
            values[present++] = values[i];
    return present ? gsl_stats_select(values, 1, present, (present - 1) / 2) : NAN;
}

static size_t add_squares(const double *a, const double *b, size_t count, double largest,
                          double *total) {
    double sum = 0;
    size_t present = 0;
    for (size_t g = 0; g < count; g++) {
        double squared = square(a[g] - b[g]);
        if (!isnan(squared)) {
            sum += squared < largest ? squared : largest;
            present++;
        }
    }
    *total += sum;
    return present;
}

static double mean_of_enough(double sum, size_t count) {
    return 2 * count >= FEWEST_SKETCH_GENES ? sum / (double)count : NAN;
}

Distance distance_between(const SampleDistances *distances, size_t a, size_t b) {
    const double *x = sketch_row(&distances->sketch, a), *y = sketch_row(&distances->sketch, b);
    size_t first = distances->informative_count;
    double sum = 0;
    size_t present = add_squares(x, y, first, LARGEST_SQUARE, &sum);
    double informative = mean_of_enough(sum, present);
    present += add_squares(x + first, y + first, distances->sketch.gene_count - first,
                           LARGEST_SQUARE, &sum);
    return (Distance){mean_of_enough(sum, present), informative};
}

Distance distance_from(const SampleDistances *distances, size_t sample, const Peers *peers) {
    double all[MOST_PEERS], informative[MOST_PEERS];
    size_t count = 0;
    for (size_t i = 0; i < peers->count; i++) {
        if (peers->samples[i] == sample)
            continue;
        Distance distance = distance_between(distances, sample, peers->samples[i]);
        all[count] = distance.all;
        informative[count++] = distance.informative;
    }
    return (Distance){lower_median(all, count), lower_median(informative, count)};
}

/* `order` has the samples by condition and time. Returns how many have a replicate. */
static size_t join_replicates(SampleDistances *distances, const size_t *order, size_t samples) {
    size_t replicated = 0;
    for (size_t begin = 0, end = 0; begin < samples; begin = end) {
        while (end < samples && same_cell(distances->data, order[begin], order[end]))
            end++;
        size_t size = end - begin;
        replicated += size > 1 ? size : 0;
        for (size_t i = 0; i < size; i++) {
            Peers *peers = &distances->peers[order[begin + i]];
            peers->count = min_size(size - 1, MOST_PEERS);
            for (size_t k = 0; k < peers->count; k++)
                peers->samples[k] = order[begin + (i + k + 1) % size];
        }
    }
    return replicated;
}

static void join_neighbours(SampleDistances *distances, const size_t *order, size_t samples) {
    const Dataset *data = distances->data;
    memset(distances->peers, 0, data->sample_count * sizeof(Peers));
    for (size_t i = 1; i < samples; i++) {
        if (data->samples[order[i - 1]].condition != data->samples[order[i]].condition)
            continue;
        Peers *earlier = &distances->peers[order[i - 1]];
        Peers *later = &distances->peers[order[i]];
        earlier->samples[earlier->count++] = order[i];
        later->samples[later->count++] = order[i - 1];
    }
}

size_t *samples_by_cell(const Dataset *data, Context *context) {
    double *keys = ALLOCATE(context, double, data->sample_count);
    size_t *order = ALLOCATE(context, size_t, data->sample_count);
    for (size_t s = 0; keys && s < data->sample_count; s++)
        keys[s] = -(double)sample_group(data, s);
    return allocated(context, NULL) && order_descending(keys, data->sample_count, order, context)
               ? order
               : NULL;
}

static bool find_peers(SampleDistances *distances, Context *context) {
    size_t *order = samples_by_cell(distances->data, context), count = 0;
    if (!order)
        return false;
    for (size_t i = 0; i < distances->data->sample_count; i++)
        if (!distances->sketch.is_out[order[i]])
            order[count++] = order[i];
    distances->has_replicates = 2 * join_replicates(distances, order, count) >= count;
    if (!distances->has_replicates)
        join_neighbours(distances, order, count);
    return true;
}

/* Which samples are near their first peer, before any gene is scaled. A swap among the rest
 * would make the very genes that show it look noisy. */
static bool *find_concordant(const SampleDistances *distances, Context *context) {
    size_t samples = distances->data->sample_count, count = 0;
    bool *concordant = ALLOCATE(context, bool, samples);
    double *gaps = ALLOCATE(context, double, samples), *known = ALLOCATE(context, double, samples);
    if (!allocated(context, NULL))
        return NULL;
    for (size_t s = 0; s < samples; s++) {
        const Peers *peers = &distances->peers[s];
        double sum = 0;
        size_t present = add_squares(
            sketch_row(&distances->sketch, s), sketch_row(&distances->sketch, peers->samples[0]),
            peers->count ? distances->sketch.gene_count : 0, INFINITY, &sum);
        known[count] = gaps[s] = mean_of_enough(sum, present);
        count += gaps[s] > 0;
    }
    double limit =
        count ? CONCORDANT_RATIO * gsl_stats_select(known, 1, count, (count - 1) / 3) : NAN;
    for (size_t s = 0; s < samples; s++)
        concordant[s] = gaps[s] <= limit;
    return concordant;
}

/* Each gene's variance among peers; all 0 where most genes have none. */
static void find_noise(const SampleDistances *distances, const bool *concordant, double *noise,
                       double *counts, double *scratch) {
    const Sketch *sketch = &distances->sketch;
    for (size_t s = 0; s < distances->data->sample_count; s++) {
        const Peers *peers = &distances->peers[s];
        const double *x = sketch_row(sketch, s), *y = sketch_row(sketch, peers->samples[0]);
        for (size_t g = 0; concordant[s] && g < sketch->gene_count; g++) {
            if (!isnan(x[g] - y[g])) {
                noise[g] += square(x[g] - y[g]) / 2;
                counts[g]++;
            }
        }
    }
    for (size_t g = 0; g < sketch->gene_count; g++)
        scratch[g] = counts[g] > 0 ? noise[g] / counts[g] : NAN;
    double usual = lower_median(scratch, sketch->gene_count);
    for (size_t g = 0; g < sketch->gene_count; g++) {
        double df = fmin(counts[g] / 2, 2 * PRIOR_DF);
        double sum = PRIOR_DF * usual + (df > 0 ? df * noise[g] / counts[g] : 0);
        noise[g] = usual > 0 ? sum / (PRIOR_DF + df) : 0;
    }
}

/* Divides each gene by its noise, and puts the informative ones first. */
static bool standardise(SampleDistances *distances, Context *context) {
    const Sketch *sketch = &distances->sketch;
    size_t genes = sketch->gene_count;
    double *noise = ALLOCATE(context, double, genes), *scales = ALLOCATE(context, double, genes);
    double *scratch = ALLOCATE(context, double, genes);
    size_t *order = ALLOCATE(context, size_t, genes);
    const bool *concordant = find_concordant(distances, context);
    if (!concordant)
        return false;
    find_noise(distances, concordant, noise, scales, scratch);
    for (size_t g = 0; g < genes; g++) {
        scales[g] = noise[g] > 0 ? 1 / sqrt(noise[g]) : NAN;
        scratch[g] = sketch->variances[g] * square(scales[g]);
    }
    if (!order_descending(scratch, genes, order, context))
        return false;
    for (size_t s = 0; s < distances->data->sample_count; s++) {
        double *row = sketch_row(sketch, s);
        for (size_t g = 0; g < genes; g++)
            scratch[g] = row[order[g]] * scales[order[g]];
        memcpy(row, scratch, genes * sizeof(double));
    }
    distances->informative_count =
        min_size(genes, max_size(genes / INFORMATIVE_SHARE, FEWEST_INFORMATIVE));
    return true;
}

bool sample_distances_build(const Sketch *sketch, SampleDistances *distances, Context *context) {
    size_t samples = sketch->data->sample_count;
    *distances = (SampleDistances){.data = sketch->data,
                                   .sketch = *sketch,
                                   .peers = ALLOCATE(context, Peers, samples),
                                   .own = ALLOCATE(context, Distance, samples),
                                   .typical = {NAN, NAN}};
    double *all = ALLOCATE(context, double, samples),
           *informative = ALLOCATE(context, double, samples);
    if (!allocated(context, NULL))
        return false;
    if (sketch->gene_count < FEWEST_SKETCH_GENES)
        return true;
    if (!find_peers(distances, context) || !standardise(distances, context))
        return false;
    for (size_t s = 0; s < samples; s++) {
        distances->own[s] = distance_from(distances, s, &distances->peers[s]);
        all[s] = distances->own[s].all;
        informative[s] = distances->own[s].informative;
        if (s % 128 == 0 && !report_progress(context, s, samples))
            return false;
    }
    distances->typical = (Distance){lower_median(all, samples), lower_median(informative, samples)};
    return true;
}
