#include "src/methods/quality/suspects.h"

#include "src/methods/quality/confounders.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

/* Ratios of squared distances. Two samples that each fit the other's place need less evidence than
 * one alone; and without replicates, a brief real response looks much like noise. */
#define SWAP_RATIO 1.5
#define MISLABEL_RATIO 2.5
#define OUTLIER_RATIO 4.0
#define UNREPLICATED_OUTLIER_RATIO 6.0
/* Standard errors of a distance that are added to each ratio. */
#define CAUTION 2.0
/* A shallow library is allowed at most this much more variance. */
#define MOST_DEPTH_ALLOWANCE 4.0
/* The shares of genes that must be two standard deviations out, for a sample with one other
 * replicate and with none: noise affects most genes, and a real change only some. */
#define BROAD_IN_A_PAIR 0.2
#define BROAD_ALONE 0.4

typedef struct {
    SampleDistances distances;
    Suspects *found;
    size_t candidates[MOST_SUSPECTS], candidate_count;
    double usual_depth;
    double *scratch;
} Search;

/* The factor by which sampling error may inflate a distance over the sample's first `genes`. */
static double margin(const SampleDistances *distances, size_t sample, size_t genes) {
    size_t present = count_present(sketch_row(&distances->sketch, sample), genes);
    return exp(CAUTION * sqrt(2 / (double)max_size(present, 1)));
}

/* How many times better the sample fits these peers than its own. */
static double gain_in(const SampleDistances *distances, size_t sample, const Peers *peers) {
    double fit = distance_from(distances, sample, peers).informative;
    return distances->own[sample].informative /
           (fit < distances->typical.informative ? distances->typical.informative : fit) /
           margin(distances, sample, distances->informative_count);
}

/* Not yet a suspect, nor the only replicate of one. */
static bool is_unflagged(const Search *search, size_t sample) {
    const Peers *peers = &search->distances.peers[sample];
    return !suspect_of(search->found, sample) &&
           !(peers->count == 1 && suspect_of(search->found, peers->samples[0]));
}

static bool is_next_to(const Sample *a, const Sample *b) {
    return a->condition == b->condition ? a->time + 1 == b->time || b->time + 1 == a->time
                                        : a->time == b->time;
}

/* How much nearer `b` is than `a` to the groups next to that of `a`. */
static double pull_of_neighbours(const SampleDistances *distances, size_t a, size_t b) {
    const Dataset *data = distances->data;
    double sum = 0, count = 0;
    for (size_t s = 0; s < data->sample_count; s++) {
        if (!is_next_to(&data->samples[s], &data->samples[a]) || same_cell(data, s, b))
            continue;
        double pull = distance_between(distances, a, s).informative -
                      distance_between(distances, b, s).informative;
        sum += isnan(pull) ? 0 : pull;
        count++;
    }
    return count > 0 ? sum / count : 0;
}

static bool are_in_pairs(const SampleDistances *distances, size_t a, size_t b) {
    return distances->has_replicates && distances->peers[a].count == 1 &&
           distances->peers[b].count == 1;
}

/* Without replicates, a sample far from both neighbours may only be passing from one to the other.
 */
static bool is_off_course(const SampleDistances *distances, size_t sample) {
    const Peers *peers = &distances->peers[sample];
    return peers->count == 2 &&
           distances->own[sample].informative >
               distance_between(distances, peers->samples[0], peers->samples[1]).informative;
}

/* The lesser of their gains in each other's place; 0 where they were not swapped. */
static double swap_gain(const Search *search, size_t a, size_t b) {
    const SampleDistances *distances = &search->distances;
    if (same_cell(distances->data, a, b) || !is_unflagged(search, b))
        return 0;
    if (!distances->has_replicates && !is_off_course(distances, a) && !is_off_course(distances, b))
        return 0;
    double first = gain_in(distances, a, &distances->peers[b]);
    double second = first >= SWAP_RATIO ? gain_in(distances, b, &distances->peers[a]) : 0;
    if (!(second >= SWAP_RATIO) ||
        (are_in_pairs(distances, a, b) &&
         pull_of_neighbours(distances, a, b) + pull_of_neighbours(distances, b, a) < 0))
        return 0;
    return fmin(first, second);
}

static void add_swapped(Search *search, size_t sample, size_t other) {
    const SampleDistances *distances = &search->distances;
    search->found->items[search->found->count++] = (Suspect){
        SUSPECT_SWAPPED, sample, other,
        .stand_in = are_in_pairs(distances, sample, other) ? distances->peers[sample].samples[0]
                                                           : NO_INDEX};
}

static void try_swap(Search *search, size_t sample) {
    const Sample *samples = search->distances.data->samples;
    size_t partner = NO_INDEX;
    double best = 0;
    for (size_t i = 0; i < search->candidate_count; i++) {
        size_t other = search->candidates[i];
        /* Where two series were swapped, many pairs fit: the one within a time is meant. */
        double gain = swap_gain(search, sample, other) *
                      (samples[other].time == samples[sample].time ? SWAP_RATIO : 1);
        partner = gain > best ? other : partner;
        best = fmax(gain, best);
    }
    if (partner == NO_INDEX ||
        departure_is_shared(&search->distances, sample, partner, search->scratch))
        return;
    add_swapped(search, min_size(sample, partner), max_size(sample, partner));
    add_swapped(search, max_size(sample, partner), min_size(sample, partner));
}

/* How far the sample's peers are from theirs. */
static Distance spread_of_peers(const SampleDistances *distances, size_t sample) {
    const Peers *peers = &distances->peers[sample];
    double all[MOST_PEERS], informative[MOST_PEERS];
    for (size_t i = 0; i < peers->count; i++) {
        all[i] = distances->own[peers->samples[i]].all;
        informative[i] = distances->own[peers->samples[i]].informative;
    }
    return (Distance){lower_median(all, peers->count), lower_median(informative, peers->count)};
}

static void try_mislabel(Search *search, size_t sample) {
    const SampleDistances *distances = &search->distances;
    if (!distances->has_replicates || distances->peers[sample].count < 2 ||
        !(distances->own[sample].informative >=
          MISLABEL_RATIO * spread_of_peers(distances, sample).informative))
        return;
    size_t other = NO_INDEX;
    double nearest = INFINITY;
    for (size_t s = 0; s < distances->data->sample_count; s++) {
        double distance = distance_between(distances, sample, s).informative;
        if (distance < nearest && !same_cell(distances->data, s, sample))
            nearest = distance, other = s;
    }
    if (other != NO_INDEX &&
        gain_in(distances, sample, &distances->peers[other]) >= MISLABEL_RATIO &&
        !departure_is_shared(distances, sample, other, search->scratch))
        search->found->items[search->found->count++] =
            (Suspect){SUSPECT_MISLABELLED, sample, other, .stand_in = NO_INDEX};
}

/* The share of genes in which the sample is two usual standard deviations from its peers. */
static double breadth(const SampleDistances *distances, size_t sample) {
    const Peers *peers = &distances->peers[sample];
    const double *x = sketch_row(&distances->sketch, sample);
    const double *a = sketch_row(&distances->sketch, peers->samples[0]);
    const double *b = sketch_row(&distances->sketch, peers->samples[peers->count - 1]);
    double limit = 2 * distances->typical.all * (1 + 1 / (double)peers->count);
    size_t out = 0, present = 0;
    for (size_t g = 0; g < distances->sketch.gene_count; g++) {
        double squared = square(x[g] - (a[g] + b[g]) / 2);
        out += squared > limit;
        present += !isnan(squared);
    }
    return (double)out / (double)max_size(present, 1);
}

/* The sample nearest to both, to triangulate their variances; NO_INDEX where there is none. */
static size_t nearest_to_both(const SampleDistances *distances, size_t a, size_t b) {
    size_t third = NO_INDEX;
    double nearest = INFINITY;
    for (size_t s = 0; s < distances->data->sample_count; s++) {
        double sum = distance_between(distances, a, s).all + distance_between(distances, b, s).all;
        if (s != a && s != b && sum < nearest)
            nearest = sum, third = s;
    }
    return third;
}

/* The sample's variance over the usual one, or over its peers' if that is greater. A distance is
 * the sum of two variances, so three samples give each one's. */
static double variance_ratio(const SampleDistances *distances, size_t sample) {
    const Peers *peers = &distances->peers[sample];
    double own = distances->own[sample].all, usual = distances->typical.all / 2;
    if (distances->has_replicates && peers->count >= 2) {
        double theirs = spread_of_peers(distances, sample).all / 2;
        return (own - theirs) / fmax(usual, theirs);
    }
    if (!distances->has_replicates && peers->count < 2)
        return 0; /* the first and last times may well be unlike the rest */
    if (breadth(distances, sample) < (distances->has_replicates ? BROAD_IN_A_PAIR : BROAD_ALONE))
        return 0;
    size_t a = peers->samples[0];
    size_t b = peers->count == 2 ? peers->samples[1] : nearest_to_both(distances, sample, a);
    if (b == NO_INDEX)
        return 0;
    double to_a = distance_between(distances, sample, a).all;
    double to_b = distance_between(distances, sample, b).all;
    double across = distance_between(distances, a, b).all;
    double variance = fmin((to_a + to_b - across) / 2, own - usual);
    return variance / fmax(usual, peers->count == 2 ? across / 2 : to_a - variance);
}

/* Where a failed or copied sample has left two replicates, neither can speak against the other. */
static bool is_left_in_pair(const SampleDistances *distances, size_t sample) {
    bool has_lost_one = false;
    for (size_t s = 0; s < distances->data->sample_count; s++)
        has_lost_one |= distances->sketch.is_out[s] && same_cell(distances->data, s, sample);
    return has_lost_one && distances->peers[sample].count < 2;
}

static void try_outlier(Search *search, size_t sample) {
    const SampleDistances *distances = &search->distances;
    if (is_left_in_pair(distances, sample))
        return;
    const double *depths = distances->data->library_sizes;
    double needed = (distances->has_replicates ? OUTLIER_RATIO : UNREPLICATED_OUTLIER_RATIO) *
                    margin(distances, sample, distances->sketch.gene_count);
    if (depths)
        needed *= fmin(sqrt(fmax(search->usual_depth / depths[sample], 1)), MOST_DEPTH_ALLOWANCE);
    if (!(2 * distances->own[sample].all >= needed * distances->typical.all))
        return;
    double ratio = variance_ratio(distances, sample);
    if (ratio >= needed && !departure_is_shared(distances, sample, NO_INDEX, search->scratch))
        search->found->items[search->found->count++] =
            (Suspect){SUSPECT_OUTLIER, sample, NO_INDEX, NO_INDEX, .amount = sqrt(ratio)};
}

/* Only the samples furthest from their peers are looked at closely. */
static bool choose_candidates(Search *search, Context *context) {
    const SampleDistances *distances = &search->distances;
    size_t samples = distances->data->sample_count, *order = ALLOCATE(context, size_t, samples);
    double *ratios = search->scratch;
    for (size_t s = 0; s < samples; s++)
        ratios[s] = fmax(distances->own[s].all / distances->typical.all,
                         distances->own[s].informative / distances->typical.informative);
    if (!allocated(context, NULL) || !order_descending(ratios, samples, order, context))
        return false;
    size_t room = min_size(samples, MOST_SUSPECTS - search->found->count);
    for (size_t i = 0; i < room && ratios[order[i]] >= SWAP_RATIO; i++)
        if (!is_confounded(distances, order[i]))
            search->candidates[search->candidate_count++] = order[i];
    return true;
}

bool find_suspects(const Sketch *sketch, Suspects *suspects, Context *context) {
    static void (*const trials[])(Search *, size_t) = {try_swap, try_mislabel, try_outlier};
    const Dataset *data = sketch->data;
    Search search = {.found = suspects,
                     .scratch = ALLOCATE(context, double, sketch->gene_count + data->sample_count)};
    if (!sample_distances_build(sketch, &search.distances, context))
        return false;
    suspects->by_replicates = search.distances.has_replicates;
    if (!(search.distances.typical.all > 0))
        return true;
    suspects->were_sought = true;
    if (data->library_sizes)
        search.usual_depth = value_at_rank(data->library_sizes, data->sample_count,
                                           data->sample_count / 2, search.scratch);
    if (!choose_candidates(&search, context))
        return false;
    for (size_t trial = 0; trial < COUNT_OF(trials); trial++) {
        for (size_t i = 0; i < search.candidate_count; i++) {
            if (is_unflagged(&search, search.candidates[i]))
                trials[trial](&search, search.candidates[i]);
            if (!report_progress(context, trial, COUNT_OF(trials)))
                return false;
        }
    }
    return true;
}
