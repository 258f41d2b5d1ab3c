#include "src/methods/quality/suspects.h"

#include "src/methods/quality/excuses.h"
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
/* A library's fewer reads excuse at most this much more variance. */
#define MOST_DEPTH_ALLOWANCE 4.0
/* The shares of genes that must be two usual standard deviations out, where a sample has one
 * replicate and none: noise touches most genes, and a real change only some. */
#define BROAD_IN_A_PAIR 0.2
#define BROAD_ALONE 0.4

typedef struct {
    Likeness likeness;
    Suspects *found;
    size_t candidates[MOST_SUSPECTS], candidate_count;
    double usual_depth;
    double *scratch;
} Search;

const Suspect *suspect_of(const Suspects *suspects, size_t sample) {
    for (size_t i = 0; i < suspects->count; i++)
        if (suspects->items[i].sample == sample)
            return &suspects->items[i];
    return NULL;
}

/* By how much chance may stretch a distance of the sample over its first `genes`. */
static double margin(const Likeness *likeness, size_t sample, size_t genes) {
    size_t present = count_present(sketch_row(&likeness->sketch, sample), genes);
    return exp(CAUTION * sqrt(2 / (double)max_size(present, 1)));
}

/* How many times better the sample fits these peers than its own. */
static double gain_in(const Likeness *likeness, size_t sample, const Peers *peers) {
    double fit = distance_from(likeness, sample, peers).telling;
    return likeness->own[sample].telling /
           (fit < likeness->typical.telling ? likeness->typical.telling : fit) /
           margin(likeness, sample, likeness->telling_count);
}

/* Not yet named, and not merely the only replicate of one that is. */
static bool is_open(const Search *search, size_t sample) {
    const Peers *peers = &search->likeness.peers[sample];
    return !suspect_of(search->found, sample) &&
           !(peers->count == 1 && suspect_of(search->found, peers->samples[0]));
}

static bool is_next_to(const Sample *a, const Sample *b) {
    return a->condition == b->condition ? a->time + 1 == b->time || b->time + 1 == a->time
                                        : a->time == b->time;
}

/* How much nearer `b` is than `a` to the groups next to that of `a`. */
static double pull_of_neighbours(const Likeness *likeness, size_t a, size_t b) {
    const Dataset *data = likeness->data;
    double sum = 0, count = 0;
    for (size_t s = 0; s < data->sample_count; s++) {
        if (!is_next_to(&data->samples[s], &data->samples[a]) || same_cell(data, s, b))
            continue;
        double pull =
            distance_between(likeness, a, s).telling - distance_between(likeness, b, s).telling;
        sum += isnan(pull) ? 0 : pull;
        count++;
    }
    return count > 0 ? sum / count : 0;
}

static bool are_in_pairs(const Likeness *likeness, size_t a, size_t b) {
    return likeness->has_replicates && likeness->peers[a].count == 1 &&
           likeness->peers[b].count == 1;
}

/* Without replicates, a sample far from both neighbours may only be passing from one to the other.
 */
static bool is_a_detour(const Likeness *likeness, size_t sample) {
    const Peers *peers = &likeness->peers[sample];
    return peers->count == 2 &&
           likeness->own[sample].telling >
               distance_between(likeness, peers->samples[0], peers->samples[1]).telling;
}

/* The lesser of their gains in each other's place; 0 where they were not swapped. */
static double swap_gain(const Search *search, size_t a, size_t b) {
    const Likeness *likeness = &search->likeness;
    if (same_cell(likeness->data, a, b) || !is_open(search, b))
        return 0;
    if (!likeness->has_replicates && !is_a_detour(likeness, a) && !is_a_detour(likeness, b))
        return 0;
    double first = gain_in(likeness, a, &likeness->peers[b]);
    double second = first >= SWAP_RATIO ? gain_in(likeness, b, &likeness->peers[a]) : 0;
    if (!(second >= SWAP_RATIO) ||
        (are_in_pairs(likeness, a, b) &&
         pull_of_neighbours(likeness, a, b) + pull_of_neighbours(likeness, b, a) < 0))
        return 0;
    return fmin(first, second);
}

static void add_swapped(Search *search, size_t sample, size_t other) {
    const Likeness *likeness = &search->likeness;
    search->found->items[search->found->count++] = (Suspect){
        SUSPECT_SWAPPED, sample, other,
        .stand_in =
            are_in_pairs(likeness, sample, other) ? likeness->peers[sample].samples[0] : NO_INDEX};
}

static void try_swap(Search *search, size_t sample) {
    const Sample *samples = search->likeness.data->samples;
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
    if (partner == NO_INDEX || is_echoed(&search->likeness, sample, partner, search->scratch))
        return;
    add_swapped(search, min_size(sample, partner), max_size(sample, partner));
    add_swapped(search, max_size(sample, partner), min_size(sample, partner));
}

/* How far the sample's peers are from theirs. */
static Distance spread_of_peers(const Likeness *likeness, size_t sample) {
    const Peers *peers = &likeness->peers[sample];
    double all[MOST_PEERS], telling[MOST_PEERS];
    for (size_t i = 0; i < peers->count; i++) {
        all[i] = likeness->own[peers->samples[i]].all;
        telling[i] = likeness->own[peers->samples[i]].telling;
    }
    return (Distance){lower_median(all, peers->count), lower_median(telling, peers->count)};
}

static void try_mislabel(Search *search, size_t sample) {
    const Likeness *likeness = &search->likeness;
    if (!likeness->has_replicates || likeness->peers[sample].count < 2 ||
        !(likeness->own[sample].telling >=
          MISLABEL_RATIO * spread_of_peers(likeness, sample).telling))
        return;
    size_t other = NO_INDEX;
    double nearest = INFINITY;
    for (size_t s = 0; s < likeness->data->sample_count; s++) {
        double distance = distance_between(likeness, sample, s).telling;
        if (distance < nearest && !same_cell(likeness->data, s, sample))
            nearest = distance, other = s;
    }
    if (other != NO_INDEX && gain_in(likeness, sample, &likeness->peers[other]) >= MISLABEL_RATIO &&
        !is_echoed(likeness, sample, other, search->scratch))
        search->found->items[search->found->count++] =
            (Suspect){SUSPECT_MISLABELLED, sample, other, .stand_in = NO_INDEX};
}

/* The share of genes in which the sample is two usual standard deviations from its peers. */
static double breadth(const Likeness *likeness, size_t sample) {
    const Peers *peers = &likeness->peers[sample];
    const double *x = sketch_row(&likeness->sketch, sample);
    const double *a = sketch_row(&likeness->sketch, peers->samples[0]);
    const double *b = sketch_row(&likeness->sketch, peers->samples[peers->count - 1]);
    double limit = 2 * likeness->typical.all * (1 + 1 / (double)peers->count);
    size_t out = 0, present = 0;
    for (size_t g = 0; g < likeness->sketch.gene_count; g++) {
        double squared = square(x[g] - (a[g] + b[g]) / 2);
        out += squared > limit;
        present += !isnan(squared);
    }
    return (double)out / (double)max_size(present, 1);
}

/* The sample nearest to both, as a third opinion; NO_INDEX where there is none. */
static size_t witness_of(const Likeness *likeness, size_t a, size_t b) {
    size_t witness = NO_INDEX;
    double nearest = INFINITY;
    for (size_t s = 0; s < likeness->data->sample_count; s++) {
        double sum = distance_between(likeness, a, s).all + distance_between(likeness, b, s).all;
        if (s != a && s != b && sum < nearest)
            nearest = sum, witness = s;
    }
    return witness;
}

/* The sample's variance over the usual one, or over its peers' if that is greater. A distance is
 * the sum of two variances, so three samples give each one's. */
static double variance_ratio(const Likeness *likeness, size_t sample) {
    const Peers *peers = &likeness->peers[sample];
    double own = likeness->own[sample].all, usual = likeness->typical.all / 2;
    if (likeness->has_replicates && peers->count >= 2) {
        double theirs = spread_of_peers(likeness, sample).all / 2;
        return (own - theirs) / fmax(usual, theirs);
    }
    if (!likeness->has_replicates && peers->count < 2)
        return 0; /* the first and last times may well be unlike the rest */
    if (breadth(likeness, sample) < (likeness->has_replicates ? BROAD_IN_A_PAIR : BROAD_ALONE))
        return 0;
    size_t a = peers->samples[0];
    size_t b = peers->count == 2 ? peers->samples[1] : witness_of(likeness, sample, a);
    if (b == NO_INDEX)
        return 0;
    double to_a = distance_between(likeness, sample, a).all;
    double to_b = distance_between(likeness, sample, b).all;
    double across = distance_between(likeness, a, b).all;
    double variance = fmin((to_a + to_b - across) / 2, own - usual);
    return variance / fmax(usual, peers->count == 2 ? across / 2 : to_a - variance);
}

static void try_outlier(Search *search, size_t sample) {
    const Likeness *likeness = &search->likeness;
    const double *depths = likeness->data->library_sizes;
    double needed = (likeness->has_replicates ? OUTLIER_RATIO : UNREPLICATED_OUTLIER_RATIO) *
                    margin(likeness, sample, likeness->sketch.gene_count);
    if (depths)
        needed *= fmin(sqrt(fmax(search->usual_depth / depths[sample], 1)), MOST_DEPTH_ALLOWANCE);
    if (!(2 * likeness->own[sample].all >= needed * likeness->typical.all))
        return;
    double ratio = variance_ratio(likeness, sample);
    if (ratio >= needed && !is_echoed(likeness, sample, NO_INDEX, search->scratch))
        search->found->items[search->found->count++] =
            (Suspect){SUSPECT_OUTLIER, sample, NO_INDEX, NO_INDEX, sqrt(ratio)};
}

/* Only the samples furthest from their peers are looked at closely. */
static bool choose_candidates(Search *search, Context *context) {
    const Likeness *likeness = &search->likeness;
    size_t samples = likeness->data->sample_count, *order = ALLOCATE(context, size_t, samples);
    double *ratios = search->scratch;
    for (size_t s = 0; s < samples; s++)
        ratios[s] = fmax(likeness->own[s].all / likeness->typical.all,
                         likeness->own[s].telling / likeness->typical.telling);
    if (!allocated(context, NULL) || !order_descending(ratios, samples, order, context))
        return false;
    for (size_t i = 0; i < min_size(samples, MOST_SUSPECTS) && ratios[order[i]] >= SWAP_RATIO; i++)
        if (!is_stranded(likeness, order[i]))
            search->candidates[search->candidate_count++] = order[i];
    return true;
}

bool find_suspects(const Sketch *sketch, Suspects *suspects, Context *context) {
    static void (*const trials[])(Search *, size_t) = {try_swap, try_mislabel, try_outlier};
    const Dataset *data = sketch->data;
    Search search = {.found = suspects,
                     .scratch = ALLOCATE(context, double, sketch->gene_count + data->sample_count)};
    if (!likeness_build(sketch, &search.likeness, context))
        return false;
    *suspects = (Suspects){.by_replicates = search.likeness.has_replicates};
    if (!(search.likeness.typical.all > 0))
        return true;
    suspects->were_sought = true;
    if (data->library_sizes)
        search.usual_depth = value_at_rank(data->library_sizes, data->sample_count,
                                           data->sample_count / 2, search.scratch);
    if (!choose_candidates(&search, context))
        return false;
    for (size_t trial = 0; trial < COUNT_OF(trials); trial++) {
        for (size_t i = 0; i < search.candidate_count; i++) {
            if (is_open(&search, search.candidates[i]))
                trials[trial](&search, search.candidates[i]);
            if (!report_progress(context, trial, COUNT_OF(trials)))
                return false;
        }
    }
    return true;
}
