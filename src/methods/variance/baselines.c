#include "src/methods/variance/baselines.h"

#include "src/numerics/vector.h"

enum { MOST_GENES = 2000 };

/* One less the ratio of the variance within a gene to the whole: the intraclass correlation, which
 * unlike a ratio of sums of squares is 0 for pure noise however few the times are. */
static double share_of(const GeneCurves *curves) {
    double total = 0, values = 0, within = 0, freedom = 0;
    for (size_t row = 0; row < curves->gene_count; row++) {
        double sum = 0, squares = 0, count = 0;
        for (size_t c = 0; c < curves->condition_count; c++) {
            const ConditionCurves *condition = &curves->conditions[c];
            for (size_t t = 0; t < condition->time_count; t++) {
                double value = condition->values[row * condition->time_count + t];
                if (isnan(value))
                    continue;
                sum += value - condition->mean[t];
                squares += square(value - condition->mean[t]);
                count++;
            }
        }
        if (count < 2)
            continue;
        total += squares;
        values += count;
        within += squares - square(sum) / count;
        freedom += count - 1;
    }
    return fmin(fmax(0, 1 - (within / freedom) / (total / values)), 1);
}

bool variance_baseline_share(const Subset *subset, GeneCurvesChoice choice, double *share,
                             Context *context) {
    size_t all = choice.genes ? choice.gene_count : subset->data->gene_count;
    size_t genes[MOST_GENES], count = min_size(all, MOST_GENES);
    for (size_t i = 0; i < count; i++)
        genes[i] = choice.genes ? choice.genes[i * all / count] : i * all / count;
    AUTO_CONTEXT Context trial = {.job = context->job};
    GeneCurves curves;
    bool built = gene_curves(subset, (GeneCurvesChoice){.genes = genes, .gene_count = count},
                             &curves, &trial);
    *share = built ? share_of(&curves) : 0;
    return built || trial.failure == FAILURE_DATA || fail_like(context, &trial);
}
