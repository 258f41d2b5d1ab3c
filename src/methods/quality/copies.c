#include "src/methods/quality/copies.h"

#include "src/dataset/survey.h"
#include "src/methods/quality/correlations.h"
#include "src/methods/quality/distances.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

enum {
    MOST_GENES = 128,
    FEWEST_GENES = 30,
    PROBES = 32, /* the samples that give the usual distance */
};

/* Squared distances: a copy's over the usual one between nearest samples; one that only the last
 * digits explain; and how much worse a sample must fit its place to be the copy of the two. */
#define COPY_RATIO (1 / 36.0)
#define NEGLIGIBLE 1e-6
#define MISFIT_RATIO 1.5

typedef struct {
    const Dataset *data;
    Suspects *suspects;
    size_t genes;
    double *scores; /* a row a sample: less its level, in standard deviations of each gene */
} Search;

typedef struct {
    double mean, deviation;
} Spread;

static Spread spread_of(const double *row, const bool *is_out, size_t samples) {
    PairSums sums = {0};
    for (size_t s = 0; s < samples; s++)
        if (!is_out[s] && !isnan(row[s]))
            pair_sums_add(&sums, row[s], 0);
    double deviation = sqrt((sums.xx - square(sums.x) / sums.count) / (sums.count - 1));
    bool is_usable = deviation > 0 && isfinite(deviation) && 2 * sums.count >= (double)samples;
    return (Spread){is_usable ? sums.first_x + sums.x / sums.count : NAN, deviation};
}

/* The level is a weighted mean, or the noisiest gene would move all the others. */
static void take_level_out(double *scores, const double *deviations, size_t genes) {
    double sum = 0, total = 0;
    for (size_t g = 0; g < genes; g++) {
        sum += isnan(scores[g]) ? 0 : scores[g] / deviations[g];
        total += isnan(scores[g]) ? 0 : 1 / square(deviations[g]);
    }
    for (size_t g = 0; g < genes; g++)
        scores[g] -= sum / total / deviations[g];
}

/* Of the genes with the highest values, which rounding and a count's offset disturb least. */
static bool score_genes(Search *search, Context *context) {
    const Dataset *data = search->data;
    size_t wanted = min_size(data->gene_count, SKETCH_GENES / 2), samples = data->sample_count;
    double *means = ALLOCATE(context, double, wanted), *spreads = ALLOCATE(context, double, wanted);
    size_t *order = ALLOCATE(context, size_t, wanted);
    const bool *is_out = suspect_marks(search->suspects, samples, &context->memory);
    search->scores = ALLOCATE(context, double, MOST_GENES *samples);
    if (!allocated(context, NULL))
        return false;
    if (wanted < FEWEST_GENES)
        return true;
    for (size_t i = 0; i < wanted; i++) {
        Spread spread =
            spread_of(dataset_row(data, spread_row(i, wanted, data->gene_count)), is_out, samples);
        means[i] = spread.mean;
        spreads[i] = spread.deviation;
    }
    if (!order_descending(means, wanted, order, context))
        return false;
    size_t usable = count_present(means, wanted);
    size_t genes = search->genes =
        min_size(min_size(usable, MOST_GENES), max_size(usable / 2, 2 * (size_t)FEWEST_GENES));
    double deviations[MOST_GENES];
    for (size_t g = 0; g < genes; g++) {
        const double *row = dataset_row(data, spread_row(order[g], wanted, data->gene_count));
        deviations[g] = spreads[order[g]];
        for (size_t s = 0; s < samples; s++)
            search->scores[s * genes + g] =
                is_out[s] ? NAN : (row[s] - means[order[g]]) / deviations[g];
    }
    for (size_t s = 0; s < samples; s++)
        take_level_out(search->scores + s * genes, deviations, genes);
    return true;
}

/* The mean squared difference. It is infinite where too few genes have values, and may be where it
 * exceeds `limit`, which makes most pairs cheap. */
static double distance(const Search *search, size_t a, size_t b, double limit) {
    const double *x = search->scores + a * search->genes, *y = search->scores + b * search->genes;
    double sum = 0, most = limit * (double)search->genes;
    size_t present = 0;
    for (size_t g = 0; g < search->genes; g++) {
        if (isnan(x[g] - y[g]))
            continue;
        sum += square(x[g] - y[g]);
        present++;
        if (sum > most)
            return INFINITY;
    }
    return present >= FEWEST_GENES ? sum / (double)present : INFINITY;
}

static double usual_distance(const Search *search) {
    size_t samples = search->data->sample_count, probes = min_size(samples, PROBES);
    double nearest[PROBES];
    for (size_t i = 0; i < probes; i++) {
        size_t probe = spread_row(i, probes, samples);
        double least = INFINITY;
        for (size_t s = 0; s < samples; s++)
            least = s == probe ? least : fmin(least, distance(search, probe, s, least));
        nearest[i] = isfinite(least) ? least : NAN;
    }
    /* The upper median: among four samples, one copy makes two of these distances 0. */
    size_t known = 0;
    for (size_t i = 0; i < probes; i++)
        if (!isnan(nearest[i]))
            nearest[known++] = nearest[i];
    return known ? value_at_rank(nearest, known, known / 2, (double[PROBES]){0}) : 0;
}

/* Log ratios to the first time are all 0 there, and are no copies. */
static bool is_constant(const Dataset *data, size_t sample) {
    double first = NAN;
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        double value = raw_value(data, data->table_rows[gene], sample);
        first = isnan(first) ? value : first;
        if (!isnan(value) && value != first)
            return false;
    }
    return true;
}

static bool are_identical(const Dataset *data, size_t a, size_t b) {
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        double x = raw_value(data, data->table_rows[gene], a);
        double y = raw_value(data, data->table_rows[gene], b);
        if (x != y && !(isnan(x) && isnan(y)))
            return false;
    }
    return true;
}

/* Over all kinds of gene and unscaled, so that those which tell the groups apart count most. */
static double variance_of_difference(const Dataset *data, size_t a, size_t b) {
    size_t genes = min_size(data->gene_count, SKETCH_GENES);
    PairSums sums = {0};
    for (size_t i = 0; i < genes; i++) {
        const double *row = dataset_row(data, spread_row(i, genes, data->gene_count));
        if (!isnan(row[a] - row[b]))
            pair_sums_add(&sums, row[a] - row[b], 0);
    }
    return (sums.xx - square(sums.x) / sums.count) / (sums.count - 1);
}

/* Its distance from the nearest replicate or, without any, from the nearest time before or after.
 */
static double misfit(const Search *search, size_t sample, size_t twin) {
    const Sample *samples = search->data->samples, *own = &samples[sample];
    double nearest[2] = {INFINITY, INFINITY}; /* by the steps in time between them */
    for (size_t s = 0; s < search->data->sample_count; s++) {
        size_t steps = max_size(samples[s].time, own->time) - min_size(samples[s].time, own->time);
        if (s != sample && s != twin && samples[s].condition == own->condition && steps < 2 &&
            !suspect_is_failed(suspect_of(search->suspects, s)))
            nearest[steps] = fmin(nearest[steps], variance_of_difference(search->data, sample, s));
    }
    return isfinite(nearest[0]) ? nearest[0] : isfinite(nearest[1]) ? nearest[1] : NAN;
}

/* The copy is the one that fits its place worse or, where that does not tell, the later. */
static Suspect blame(const Search *search, size_t earlier, size_t later, double ratio) {
    double misfits = same_cell(search->data, earlier, later)
                         ? 1
                         : misfit(search, earlier, later) / misfit(search, later, earlier);
    size_t copy = misfits > MISFIT_RATIO ? earlier : later, other = earlier + later - copy;
    bool is_clear = misfits > MISFIT_RATIO || misfits < 1 / MISFIT_RATIO;
    return (Suspect){SUSPECT_COPY, copy, other, is_clear ? NO_INDEX : other,
                     .amount = are_identical(search->data, copy, other) ? 0 : ratio};
}

bool find_copies(const Dataset *data, Suspects *suspects, Context *context) {
    Search search = {.data = data, .suspects = suspects};
    if (!score_genes(&search, context))
        return false;
    if (search.genes < FEWEST_GENES)
        return true;
    double usual = usual_distance(&search), limit = fmax(COPY_RATIO * usual, NEGLIGIBLE);
    for (size_t later = 1; later < data->sample_count && suspects->count < MOST_SUSPECTS; later++) {
        if (is_constant(data, later))
            continue;
        for (size_t earlier = 0; earlier < later && suspects->count < MOST_SUSPECTS; earlier++) {
            double apart = distance(&search, earlier, later, limit);
            if (apart <= limit && !suspect_of(suspects, earlier) && !suspect_of(suspects, later))
                suspects->items[suspects->count++] =
                    blame(&search, earlier, later,
                          sqrt(fmax(apart, NEGLIGIBLE) / fmax(usual, NEGLIGIBLE / COPY_RATIO)));
        }
        if (!report_progress(context, later, data->sample_count))
            return false;
    }
    return true;
}
