#include "src/methods/quality/confounders.h"

#include <math.h>

enum { ENOUGH_SHARING = 2 };

/* Another sample shares a departure if it has this fraction of it, net of the usual noise. A swap
 * moves the replicates of the two samples by half of it. */
#define LEAST_OVERLAP 0.4
#define LEAST_OVERLAP_IN_SWAP 0.6

static bool stands_apart(const SampleDistances *distances, const Annotation *column,
                         size_t sample) {
    const Peers *peers = &distances->peers[sample];
    for (size_t i = 0; i < peers->count; i++)
        if (samples_agree_in(distances->data, column, sample, peers->samples[i]))
            return false;
    return peers->count > 0;
}

static bool is_rare_level(const SampleDistances *distances, const Annotation *column,
                          size_t sample) {
    const Dataset *data = distances->data;
    size_t apart = 0, alike = 0, alike_and_apart = 0;
    for (size_t s = 0; s < data->sample_count; s++) {
        bool is_apart = stands_apart(distances, column, s);
        bool is_alike = s != sample && samples_agree_in(data, column, s, sample);
        apart += is_apart;
        alike += is_alike;
        alike_and_apart += is_alike && is_apart;
    }
    return 2 * apart <= data->sample_count && alike > 0 && alike_and_apart <= ENOUGH_SHARING;
}

bool is_confounded(const SampleDistances *distances, size_t sample) {
    const DesignColumns *columns = &distances->data->columns;
    for (const Annotation *column = columns->all; column != columns->all + columns->count; column++)
        if (columns_taken_for(columns, column) == TAKEN_FOR_NOTHING &&
            stands_apart(distances, column, sample) && is_rare_level(distances, column, sample))
            return true;
    return false;
}

/* The sample less the mean of its peers; 0 where that is not known. */
static void find_departure(const SampleDistances *distances, size_t sample, double *departure) {
    const Peers *peers = &distances->peers[sample];
    for (size_t g = 0; g < distances->sketch.gene_count; g++) {
        double sum = 0, count = 0;
        for (size_t i = 0; i < peers->count; i++) {
            double difference = sketch_row(&distances->sketch, sample)[g] -
                                sketch_row(&distances->sketch, peers->samples[i])[g];
            sum += isnan(difference) ? 0 : difference;
            count += !isnan(difference);
        }
        departure[g] = count > 0 ? sum / count : 0;
    }
}

static double mean_product(const double *row, const double *direction, size_t genes) {
    double sum = 0;
    size_t present = 0;
    for (size_t g = 0; g < genes; g++) {
        if (!isnan(row[g])) {
            sum += row[g] * direction[g];
            present++;
        }
    }
    return present ? sum / (double)present : NAN;
}

static double offset_from_peers(const SampleDistances *distances, const double *projections,
                                size_t sample) {
    const Peers *peers = &distances->peers[sample];
    double sum = 0;
    for (size_t i = 0; i < peers->count; i++)
        sum += projections[sample] - projections[peers->samples[i]];
    return peers->count ? sum / (double)peers->count : NAN;
}

static bool has_peer(const SampleDistances *distances, size_t sample, size_t with) {
    const Peers *peers = &distances->peers[sample];
    for (size_t i = 0; i < peers->count; i++)
        if (peers->samples[i] == with)
            return true;
    return false;
}

static bool same_replicate(const Dataset *data, size_t a, size_t b) {
    return data->samples[a].replicate != NO_INDEX &&
           data->samples[a].replicate == data->samples[b].replicate;
}

static bool same_series(const Dataset *data, size_t a, size_t b) {
    return same_replicate(data, a, b) && data->samples[a].condition == data->samples[b].condition;
}

/* Between conditions, whole series may have been swapped. */
static bool is_part_of_swap(const Dataset *data, size_t s, size_t a, size_t b) {
    return same_cell(data, s, b) || (data->samples[a].condition != data->samples[b].condition &&
                                     (same_series(data, s, a) || same_series(data, s, b)));
}

bool departure_is_shared(const SampleDistances *distances, size_t sample, size_t rival,
                         double *scratch) {
    const Dataset *data = distances->data;
    bool is_swap = rival != NO_INDEX;
    size_t genes = is_swap ? distances->informative_count : distances->sketch.gene_count,
           sharing = 0;
    double *departure = scratch, *projections = scratch + distances->sketch.gene_count;
    find_departure(distances, sample, departure);
    for (size_t s = 0; s < data->sample_count; s++)
        projections[s] = mean_product(sketch_row(&distances->sketch, s), departure, genes);
    double noise = (is_swap ? distances->typical.informative : distances->typical.all) / 2 *
                   (1 + 1 / (double)distances->peers[sample].count);
    double least = (is_swap ? LEAST_OVERLAP_IN_SWAP : LEAST_OVERLAP) *
                   (offset_from_peers(distances, projections, sample) - noise);
    for (size_t s = 0; s < data->sample_count; s++) {
        double overlap = offset_from_peers(distances, projections, s);
        if (s == sample || !(fabs(overlap) > least) ||
            (overlap < 0 && has_peer(distances, s, sample)))
            continue;
        if (is_swap)
            sharing += !is_part_of_swap(data, s, sample, rival) && !has_peer(distances, s, rival);
        else
            sharing += overlap > 0 && distances->has_replicates && same_replicate(data, s, sample)
                           ? ENOUGH_SHARING
                           : 1;
    }
    return sharing >= ENOUGH_SHARING;
}
