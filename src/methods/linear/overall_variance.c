#include "src/methods/linear/overall_variance.h"

#include "src/numerics/order.h"

#include <math.h>

static double overall_variance(const Subset *subset, const double *row) {
    double count = 0, mean = 0, squares = 0;
    for (size_t s = 0; s < subset->series_count; s++) {
        for (size_t t = 0; t < subset->time_count; t++) {
            size_t sample = subset->series[s].samples[t];
            if (sample == NO_INDEX || isnan(row[sample]))
                continue;
            double step = row[sample] - mean;
            mean += step / ++count;
            squares += step * (row[sample] - mean);
        }
    }
    return count > 1 ? squares / (count - 1) : NAN;
}

bool overall_variances(const Subset *subset, double **variances, Context *context) {
    size_t genes = subset->data->gene_count;
    *variances = ALLOCATE(context, double, genes);
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        (*variances)[gene] = overall_variance(subset, dataset_row(subset->data, gene));
        if (gene % 256 == 0 && !report_progress(context, gene, genes))
            return false;
    }
    return count_present(*variances, genes) > 0 ||
           fail(context, FAILURE_DATA, "a variance needs two or more samples; choose more times");
}
