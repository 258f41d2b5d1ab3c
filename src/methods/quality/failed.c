#include "src/methods/quality/failed.h"

#include "src/dataset/survey.h"
#include "src/methods/quality/correlations.h"
#include "src/methods/quality/distances.h"
#include "src/numerics/order.h"

#include <math.h>

enum { FEWEST_GENES = 50 };

/* With so many reads for the average gene a library is of use, however deep the others are. */
#define AMPLE_READS 100.0
/* Below this the genes' levels say too little of a sample, as in ratios. */
#define LEAST_USUAL_CORRELATION 0.9
/* The levels' interquartile range over a value's median deviation. Normal levels and noise give
 * about 4 at the correlation above. */
#define LEAST_LEVEL_SPREAD 3.0

/* Something that a failed sample has little of. */
typedef struct {
    SuspectKind kind;
    const double *amounts; /* one a sample; NaN where it cannot be judged */
    /* Of the usual amount. A sample has failed below `low`, unless its replicates have as little,
     * which is taken for the design; and in any case below `hopeless`. */
    double low, hopeless;
    double least_usual, ample;
    bool needs_witness; /* only a replicate with `least_usual` shows that it should have more */
} Symptom;

/* NaN where it has no replicate. */
static double best_replicate(const Dataset *data, const double *amounts, size_t sample) {
    double best = NAN;
    for (size_t s = 0; s < data->sample_count; s++)
        if (s != sample && same_cell(data, s, sample))
            best = fmax(best, amounts[s]);
    return best;
}

static void look_for(const Dataset *data, Symptom symptom, Suspects *suspects, double *scratch) {
    size_t known = 0;
    for (size_t s = 0; s < data->sample_count; s++) {
        scratch[known] = symptom.amounts[s];
        known += !isnan(scratch[known]);
    }
    double usual = median_in_place(scratch, known);
    if (!(usual >= symptom.least_usual))
        return;
    for (size_t s = 0; s < data->sample_count && suspects->count < MOST_SUSPECTS; s++) {
        double amount = symptom.amounts[s];
        if (!(amount < fmin(symptom.low * usual, symptom.ample)) || suspect_of(suspects, s))
            continue;
        double best = best_replicate(data, symptom.amounts, s);
        bool is_by_design = amount >= symptom.low * best ||
                            (symptom.needs_witness && !(best >= symptom.least_usual));
        if (!is_by_design || amount < symptom.hopeless * usual)
            suspects->items[suspects->count++] =
                (Suspect){symptom.kind, s, NO_INDEX, NO_INDEX, amount, usual};
    }
}

static void count_values(const Dataset *data, double *counts) {
    for (size_t gene = 0; gene < data->gene_count; gene++)
        for (size_t s = 0; s < data->sample_count; s++)
            counts[s] += !isnan(dataset_row(data, gene)[s]);
}

static double median_deviation(const double *row, size_t samples, double median, double *scratch) {
    for (size_t s = 0; s < samples; s++)
        scratch[s] = fabs(row[s] - median);
    return lower_median(scratch, samples);
}

/* Whether even the steadier half of the genes differ in level. In ratios they do not: the medians
 * there come from the genes that change, and a sound sample from before the change lacks them.
 * Overwrites `levels`. */
static bool have_own_levels(double *levels, const double *deviations, size_t genes,
                            double *scratch) {
    if (genes == 0)
        return false;
    double usual = value_at_rank(deviations, genes, genes / 2, scratch);
    size_t steady = 0;
    for (size_t g = 0; g < genes; g++)
        if (deviations[g] <= usual)
            levels[steady++] = levels[g];
    return value_at_rank(levels, steady, 3 * steady / 4, scratch) -
               value_at_rank(levels, steady, steady / 4, scratch) >
           LEAST_LEVEL_SPREAD * usual;
}

/* Each sample's correlation with the genes' medians. Values that are no logarithms are passed
 * over, as a few of them would decide it. */
static bool measure_signals(const Dataset *data, double *signals, bool *has_levels,
                            Context *context) {
    size_t genes = min_size(data->gene_count, SKETCH_GENES), samples = data->sample_count;
    PairSums *sums = ALLOCATE(context, PairSums, samples);
    double *scratch = ALLOCATE(context, double, max_size(samples, genes));
    double *levels = ALLOCATE(context, double, genes);
    double *deviations = ALLOCATE(context, double, genes);
    if (!allocated(context, NULL))
        return false;
    size_t measured = 0;
    for (size_t i = 0; i < genes; i++) {
        const double *row = dataset_row(data, spread_row(i, genes, data->gene_count));
        memcpy(scratch, row, samples * sizeof *row);
        double median = lower_median(scratch, samples);
        if (fabs(median) <= LARGEST_LOGARITHM) {
            levels[measured] = median;
            deviations[measured] = median_deviation(row, samples, median, scratch);
            measured += deviations[measured] > 0; /* or else it lies on a floor */
            for (size_t s = 0; s < samples; s++)
                if (fabs(row[s]) <= LARGEST_LOGARITHM)
                    pair_sums_add(&sums[s], row[s], median);
        }
        if (i % 64 == 0 && !report_progress(context, i, genes))
            return false;
    }
    *has_levels = have_own_levels(levels, deviations, measured, scratch);
    for (size_t s = 0; s < samples; s++) {
        double signal = pair_sums_correlation(&sums[s]);
        /* A constant sample has no signal, but at the first time it may be what all were divided
         * by. */
        if (isnan(signal) && !(data->has_times && data->samples[s].time == 0))
            signal = 0;
        signals[s] = sums[s].count >= FEWEST_GENES ? signal : NAN;
    }
    return true;
}

bool find_failed(const Dataset *data, Suspects *suspects, Context *context) {
    double *scratch = ALLOCATE(context, double, data->sample_count);
    double *values = ALLOCATE(context, double, data->sample_count);
    double *signals = ALLOCATE(context, double, data->sample_count);
    bool has_levels;
    if (!allocated(context, NULL) || !measure_signals(data, signals, &has_levels, context))
        return false;
    count_values(data, values);
    const Symptom symptoms[] = {
        {SUSPECT_FEW_READS, data->library_sizes, .low = 0.05, .hopeless = 0.005,
         .ample = AMPLE_READS * (double)data->gene_count},
        {SUSPECT_FEW_VALUES, values, .low = 0.25, .least_usual = FEWEST_GENES, .ample = INFINITY},
        /* Shallow libraries correlate less by design, so counts are judged by their reads. */
        {SUSPECT_NO_SIGNAL, data->library_sizes ? NULL : signals, .low = 0.65,
         .hopeless = -INFINITY, .least_usual = LEAST_USUAL_CORRELATION, .ample = INFINITY,
         .needs_witness = !has_levels},
    };
    for (size_t i = 0; i < COUNT_OF(symptoms); i++)
        if (symptoms[i].amounts)
            look_for(data, symptoms[i], suspects, scratch);
    return true;
}
