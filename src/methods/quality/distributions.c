#include "src/methods/quality/distributions.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"

#include <math.h>

typedef struct {
    const Dataset *data;
    Distributions *result;
} DistributionsTask;

static bool survey_sample(void *user_data, Chunk chunk) {
    static const double probabilities[POINT_COUNT] = {0.05, 0.25, 0.5, 0.75, 0.95};
    const DistributionsTask *task = user_data;
    const Dataset *data = task->data;
    AUTO_CONTEXT Context own = {0};
    double *values = ALLOCATE(&own, double, data->gene_count);
    size_t sample = chunk.begin, count = 0;
    for (size_t gene = 0; values && gene < data->gene_count; gene++) {
        values[count] = dataset_row(data, gene)[sample];
        count += !isnan(values[count]);
    }
    if (!values || !sort_ascending(values, count, &own))
        return false;
    for (size_t p = 0; p < POINT_COUNT; p++)
        task->result->points[p][sample] =
            count ? quantile_of_sorted(values, count, probabilities[p]) : NAN;
    task->result->missing[sample] = (double)(data->gene_count - count);
    return true;
}

bool sample_distributions(const Dataset *data, Distributions *result, Context *context) {
    *result = (Distributions){.missing = ALLOCATE(context, double, data->sample_count)};
    for (size_t p = 0; p < POINT_COUNT; p++)
        result->points[p] = ALLOCATE(context, double, data->sample_count);
    for (size_t gene = 0; gene < data->gene_count; gene++) {
        size_t missing =
            data->sample_count - count_present(dataset_row(data, gene), data->sample_count);
        result->missing_total += missing;
        result->incomplete_genes += missing > 0;
    }
    return allocated(context, NULL) && parallel_for(data->sample_count, 1, survey_sample,
                                                    &(DistributionsTask){data, result}, context);
}
