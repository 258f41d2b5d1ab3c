#include "src/methods/variance/contributions.h"

#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

static bool share_out(const ConditionCurves *condition, const VarianceSpread *spread, size_t genes,
                      double *share, Context *context) {
    size_t times = condition->time_count;
    double total = 0;
    for (size_t t = 0; t < times; t++)
        total += condition->count[t] * square(spread->sd_sample[t]);
    for (size_t row = 0; row < genes; row++) {
        if (!variance_gene_continues(context, row, genes))
            return false;
        const double *values = condition->values + row * times;
        double sum = 0;
        for (size_t t = 0; t < times; t++)
            if (!isnan(values[t]))
                sum += square(values[t] - spread->smoothed[t]);
        share[row] = sum > 0 || count_present(values, times) > 0 ? sum / total : NAN;
    }
    return true;
}

bool variance_contributions(const GeneCurves *curves, const VarianceSpread *spreads,
                            VarianceContributions **contributions, Context *context) {
    size_t genes = curves->gene_count;
    *contributions = ALLOCATE(context, VarianceContributions, curves->condition_count);
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; c < curves->condition_count; c++) {
        VarianceContributions *own = *contributions + c;
        *own = (VarianceContributions){ALLOCATE(context, double, genes),
                                       ALLOCATE(context, size_t, genes)};
        if (!allocated(context, NULL) ||
            !share_out(&curves->conditions[c], &spreads[c], genes, own->share, context) ||
            !order_descending(own->share, genes, own->order, context))
            return false;
    }
    return true;
}

size_t variance_farthest_time(const ConditionCurves *condition, const VarianceSpread *spread,
                              size_t row) {
    const double *w = spread->w + row * condition->time_count;
    size_t farthest = NO_INDEX;
    for (size_t t = 0; t < condition->time_count; t++)
        if (!isnan(w[t]) && (farthest == NO_INDEX || w[t] > w[farthest]))
            farthest = t;
    return farthest;
}
