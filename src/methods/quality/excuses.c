#include "src/methods/quality/excuses.h"

#include <math.h>
#include <string.h>

enum { ENOUGH_ECHOES = 2 };

/* Shares of the sample's own departure, less the usual noise. A swap moves the replicates of the
 * two by half of it. */
#define ECHO 0.4
#define ECHO_OF_SWAP 0.6

static bool agree_in(const Dataset *data, const Annotation *column, size_t a, size_t b) {
    return strcmp(dataset_sample_text(data, column, a), dataset_sample_text(data, column, b)) == 0;
}

static bool stands_apart(const Likeness *likeness, const Annotation *column, size_t sample) {
    const Peers *peers = &likeness->peers[sample];
    for (size_t i = 0; i < peers->count; i++)
        if (agree_in(likeness->data, column, sample, peers->samples[i]))
            return false;
    return peers->count > 0;
}

static bool strands(const Likeness *likeness, const Annotation *column, size_t sample) {
    const Dataset *data = likeness->data;
    size_t apart = 0, alike = 0, alike_and_apart = 0;
    for (size_t s = 0; s < data->sample_count; s++) {
        bool is_apart = stands_apart(likeness, column, s);
        bool is_alike = s != sample && agree_in(data, column, s, sample);
        apart += is_apart;
        alike += is_alike;
        alike_and_apart += is_alike && is_apart;
    }
    return 2 * apart <= data->sample_count && alike > 0 && alike_and_apart <= ENOUGH_ECHOES;
}

bool is_stranded(const Likeness *likeness, size_t sample) {
    const DesignColumns *columns = &likeness->data->columns;
    for (const Annotation *column = columns->all; column != columns->all + columns->count; column++)
        if (columns_taken_for(columns, column) == TAKEN_FOR_NOTHING &&
            stands_apart(likeness, column, sample) && strands(likeness, column, sample))
            return true;
    return false;
}

/* The sample less the mean of its peers; 0 where that is not known. */
static void find_departure(const Likeness *likeness, size_t sample, double *departure) {
    const Peers *peers = &likeness->peers[sample];
    for (size_t g = 0; g < likeness->sketch.gene_count; g++) {
        double sum = 0, count = 0;
        for (size_t i = 0; i < peers->count; i++) {
            double difference = sketch_row(&likeness->sketch, sample)[g] -
                                sketch_row(&likeness->sketch, peers->samples[i])[g];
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

static double past_peers(const Likeness *likeness, const double *places, size_t sample) {
    const Peers *peers = &likeness->peers[sample];
    double sum = 0;
    for (size_t i = 0; i < peers->count; i++)
        sum += places[sample] - places[peers->samples[i]];
    return peers->count ? sum / (double)peers->count : NAN;
}

static bool has_peer(const Likeness *likeness, size_t sample, size_t with) {
    const Peers *peers = &likeness->peers[sample];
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

bool is_echoed(const Likeness *likeness, size_t sample, size_t rival, double *scratch) {
    const Dataset *data = likeness->data;
    bool is_swap = rival != NO_INDEX;
    size_t genes = is_swap ? likeness->telling_count : likeness->sketch.gene_count, echoes = 0;
    double *departure = scratch, *places = scratch + likeness->sketch.gene_count;
    find_departure(likeness, sample, departure);
    for (size_t s = 0; s < data->sample_count; s++)
        places[s] = mean_product(sketch_row(&likeness->sketch, s), departure, genes);
    double noise = (is_swap ? likeness->typical.telling : likeness->typical.all) / 2 *
                   (1 + 1 / (double)likeness->peers[sample].count);
    double least = (is_swap ? ECHO_OF_SWAP : ECHO) * (past_peers(likeness, places, sample) - noise);
    for (size_t s = 0; s < data->sample_count; s++) {
        double echo = past_peers(likeness, places, s);
        if (s == sample || !(fabs(echo) > least) || (echo < 0 && has_peer(likeness, s, sample)))
            continue;
        if (is_swap)
            echoes += !is_part_of_swap(data, s, sample, rival) && !has_peer(likeness, s, rival);
        else
            echoes += echo > 0 && likeness->has_replicates && same_replicate(data, s, sample)
                          ? ENOUGH_ECHOES
                          : 1;
    }
    return echoes >= ENOUGH_ECHOES;
}
