#include "src/dataset/true_profile.h"

#include "src/dataset/counts.h"
#include "src/dataset/transform.h"

/* What normalising the samples, or taking off a batch, did to the gene's value. */
static double later_shift(const Dataset *data, size_t gene, size_t sample) {
    double raw = raw_value(data, data->table_rows[gene], sample);
    double shift = dataset_row(data, gene)[sample] - transformed(data, raw, sample);
    return isfinite(shift) ? shift : 0;
}

double true_mean(const Truth *truth, const Dataset *data, size_t gene, size_t condition,
                 size_t time) {
    if (!truth->means)
        return NAN;
    const double *means = truth->means + data->table_rows[gene] * data->table->sample_count;
    bool are_counts = data->transform == TRANSFORM_COUNTS;
    double sum = 0, count = 0, size = 0, all_sizes = 0;
    for (size_t s = 0; s < data->sample_count; s++) {
        double library = are_counts ? data->library_sizes[s] * data->size_factors[s] : 0;
        double mean = means[data->samples[s].column];
        all_sizes += library;
        if (data->samples[s].condition != condition || data->samples[s].time != time)
            continue;
        sum += are_counts ? mean : transformed(data, mean, s) + later_shift(data, gene, s);
        size += library;
        count++;
    }
    /* Reads are pooled first, as a file has one expected count for libraries of all sizes. */
    double mean = are_counts ? log_per_million(sum / count + data->counting.offset, size / count,
                                               all_sizes / (double)data->sample_count)
                             : sum / count;
    return isfinite(mean) ? mean : NAN;
}
